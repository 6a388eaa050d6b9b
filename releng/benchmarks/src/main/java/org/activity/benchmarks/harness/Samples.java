package org.activity.benchmarks.harness;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Measurements, in the order in which they were taken. */
public final class Samples {
  private final long[] values;

  public Samples(LongStream values) {
    this.values = values.toArray();
  }

  public static Samples of(long... values) {
    return new Samples(LongStream.of(values));
  }

  /** A number on each line. */
  public static Samples parse(String lines) {
    return new Samples(lines.lines().mapToLong(Long::parseLong));
  }

  /** δ(n) as the trace defines it, in the order of the starts. */
  public static Samples delaysIn(Path trace) throws IOException {
    try (Stream<String> lines = Files.lines(trace)) {
      return new Samples(
          lines
              .map(line -> JsonParser.parseString(line).getAsJsonObject())
              .filter(record -> record.get("type").getAsString().equals("node"))
              .sorted(Comparator.comparingLong(node -> node.get("actualStartNs").getAsLong()))
              .mapToLong(
                  node ->
                      node.get("actualStartNs").getAsLong()
                          - node.get("startNs").getAsLong()
                          - node.get("pausedNs").getAsLong()));
    }
  }

  public int count() {
    return values.length;
  }

  public long get(int index) {
    return values[index];
  }

  public LongStream stream() {
    return LongStream.of(values);
  }

  /** By nearest rank. */
  public long percentile(double percent) {
    return stream()
        .sorted()
        .skip(Math.max(0, (long) Math.ceil(values.length * percent / 100) - 1))
        .findFirst()
        .orElseThrow();
  }

  public double shareWithin(long limit) {
    return (double) stream().filter(value -> value <= limit).count() / values.length;
  }
}
