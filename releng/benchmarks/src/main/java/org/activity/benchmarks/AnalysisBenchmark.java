package org.activity.benchmarks;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.activity.cli.Main;
import org.activity.runtime.internal.text.Durations;
import org.activity.runtime.internal.text.Words;

/**
 * Times {@code analyze} against {@code check}, and {@code verify} against the run that it checks.
 * Each command has a JVM of its own, as it has for a user. The longer trace needs 3 GB of temporary
 * disk space.
 */
public final class AnalysisBenchmark {
  private static final int DECISIONS = 200;
  private static final int ROUNDS = 5;
  private static final String HEAP = "-Xmx256m";
  private static final int NODES_A_ROUND = 10;

  private static final String LOOP =
      """
      model benchmark.Loop
      resource a { peripheral p { action go takes 30 ms } peripheral q { action go takes 20 ms } }
      resource b { peripheral p { action go takes 40 ms } }
      event more takes 10 ms { yes, no }
      activity Fetch uses a { x: a.p.go  y: a.q.go  z: a.p.go  x -> (y, z) }
      activity Work uses b { x: b.p.go  y: b.p.go  z: b.p.go  x -> y -> z }
      activity Hand uses a, b { x: a.p.go  y: b.p.go  z: a.q.go  ask: emit more  (x, y) -> z -> ask }
      automaton Logistics {
          initial state begin { do Fetch, Work, Hand -> asked }
          state asked { on more.yes -> begin  on more.no -> done }
          final state done
      }
      """;

  /** What a command printed, and how long it took. */
  private record Timed(JsonObject json, long ns) {}

  private final Path folder;

  private AnalysisBenchmark(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("activity-benchmark");
    try {
      AnalysisBenchmark benchmark = new AnalysisBenchmark(folder);
      System.out.println(DECISIONS + " decisions in a row, median of " + ROUNDS + " interleaved rounds");
      for (Decisions shape : Decisions.values()) {
        benchmark.analyze(shape);
      }
      System.out.println("Verifying with " + HEAP + ", once each");
      benchmark.verify(1_000_000);
      benchmark.verify(10_000_000);
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  private void analyze(Decisions shape) throws IOException, InterruptedException {
    Path model = Files.writeString(folder.resolve("decisions.act"), shape.model(DECISIONS));
    long[] checkNs = new long[ROUNDS];
    long[] analyzeNs = new long[ROUNDS];
    String left = "";
    for (int round = 0; round < ROUNDS; round++) {
      checkNs[round] = activity("check", model).ns();
      Timed analysis = activity("analyze", model, "--max-retries", 2);
      analyzeNs[round] = analysis.ns();
      left = analysis.json().get("notEstablished").toString();
    }
    SynthesisBenchmark.row(shape.label, against("analyze", median(analyzeNs), "check", median(checkNs)) + "; " + (left.equals("[]") ? "all established" : left));
  }

  private void verify(int nodes) throws IOException, InterruptedException {
    Path model = Files.writeString(folder.resolve("loop.act"), LOOP);
    List<String> outcomes = new ArrayList<>(Collections.nCopies(nodes / NODES_A_ROUND - 1, "more.yes"));
    outcomes.add("more.no");
    Path list = Files.write(folder.resolve("outcomes.txt"), outcomes);
    Path trace = folder.resolve(nodes + ".jsonl");
    Timed run = activity("run", model, "--clock", "virtual", "--outcomes", "@" + list, "--trace", trace);
    Timed verify = activity("verify", model, trace);
    if (verify.json().get("nodes").getAsLong() != nodes || verify.json().get("partial").getAsBoolean()) {
      throw new IOException("not all was verified: " + verify.json());
    }
    SynthesisBenchmark.row(Words.count(nodes, "node"), against("verify", verify.ns(), "run", run.ns()) + "; " + Words.number(Files.size(trace) / 1_000_000) + " MB");
  }

  private static Timed activity(Object... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    if (arguments[0].equals("verify")) {
      command.add(HEAP);
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    Stream.concat(Stream.of(arguments), Stream.of("--format", "json")).map(Object::toString).forEach(command::add);
    long startNs = System.nanoTime();
    Process process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException("activity " + arguments[0] + " failed: " + out);
    }
    long tookNs = System.nanoTime() - startNs;
    return new Timed(JsonParser.parseString(out).getAsJsonObject(), tookNs);
  }

  private static String against(String name, long ns, String yardstick, long yardstickNs) {
    return String.format(Locale.ROOT, "%s %s, %s %s: %.1f times", name, Durations.rounded(ns), yardstick, Durations.rounded(yardstickNs), (double) ns / yardstickNs);
  }

  private static long median(long[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
