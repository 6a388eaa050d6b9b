package org.activity.dsl.cif;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** CIF's reserved words, and what to call the constructs that plain CIF lacks. */
final class CifWords {
  private static final Set<String> KEYWORDS =
      Set.of(
          """
          abs acos acosh alg alphabet and any asin asinh atan atanh attr automaton bernoulli beta
          binomial bool break case cbrt ceil const constant cont continue controllable cos cosh def
          del der dict disables disc dist div do edge elif else empty end enum equation erlang event
          exp exponential false file final floor fmt for func gamma geometric goto group id if
          import in initial input int invariant list ln location log lognormal marked max min mod
          monitor namespace needs normal not now or plant poisson pop post pow pre print printfile
          random real requirement return round sample scale self set sign sin sinh size sqrt string
          sub supervisor svgcopy svgfile svgin svgmove svgout switch tan tanh tau text time to
          triangle true tuple type uncontrollable uniform urgent value void weibull when while\
          """
              .split("\\s+", -1));

  private static final Pattern IDENTIFIER = Pattern.compile("\\$?[a-zA-Z_][a-zA-Z0-9_]*");

  private CifWords() {}

  static boolean isIdentifier(String written) {
    return IDENTIFIER.matcher(written).matches() && !isKeyword(written);
  }

  static boolean isKeyword(String written) {
    return KEYWORDS.contains(written);
  }

  /** The one spelling of an identifier: with a dollar only if it would otherwise be a keyword. */
  static String canonical(String identifier) {
    String bare = identifier.replace("$", "");
    return isKeyword(bare) ? "$" + bare : bare;
  }

  /** The construct that a token begins, if it is one of CIF's that is not supported. */
  static Optional<String> unsupported(String token) {
    return Optional.ofNullable(
        switch (token) {
          case "alg" -> "An algebraic variable";
          case "cont" -> "A continuous variable";
          case "disc" -> "A discrete variable";
          case "input" -> "An input variable";
          case "const" -> "A constant";
          case "type" -> "A type declaration";
          case "enum" -> "An enumeration";
          case "func" -> "A function";
          case "group" -> "A group";
          case "import" -> "An import";
          case "namespace" -> "A namespace";
          case "def" -> "A component definition";
          case "invariant", "needs", "disables" -> "An invariant";
          case "equation" -> "An equation";
          case "monitor" -> "A monitor";
          case "urgent", "now" -> "Urgency";
          case "when" -> "A guard";
          case "do" -> "An update";
          case "tau" -> "The silent event";
          case "supervisor" -> "A supervisor";
          case "automaton" -> "An automaton that is neither plant nor requirement";
          case "event" -> "An event that is neither controllable nor uncontrollable";
          case "@" -> "An annotation";
          case "!", "?" -> "Communication over a channel";
          case "void", "bool", "int", "real", "string", "list", "set", "dict", "tuple", "dist" ->
              "A channel or other use of a type";
          case "print", "printfile" -> "A print declaration";
          case "svgfile", "svgcopy", "svgmove", "svgout", "svgin" -> "An SVG declaration";
          default -> null;
        });
  }
}
