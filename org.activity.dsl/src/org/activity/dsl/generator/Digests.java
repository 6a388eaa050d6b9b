package org.activity.dsl.generator;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;

/** Short stand-ins for texts. */
final class Digests {
  private Digests() {}

  static String of(String text) {
    return Hashing.sha256().hashString(text, UTF_8).toString().substring(0, 16);
  }
}
