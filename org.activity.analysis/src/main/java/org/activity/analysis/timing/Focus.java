package org.activity.analysis.timing;

import java.util.List;
import java.util.Optional;

/** The one behaviour that the analysis looks into. */
public record Focus(
    Reason reason,
    Behavior behavior,
    Slack slack,
    List<Utilisation> utilisation,
    Optional<Bottleneck> bottleneck) {
  /** Why it is this one. */
  public enum Reason {
    GIVEN("with the given outcomes"),
    ONLY("in the only behaviour"),
    WORST("in the worst case"),
    BEST("in the best case"),
    FEWEST("in the behaviour with the fewest decisions");

    private final String phrase;

    Reason(String phrase) {
      this.phrase = phrase;
    }

    /** "in the worst case". */
    public String phrase() {
      return phrase;
    }
  }

  static Focus on(Reason reason, Behavior behavior) {
    Slack slack = new Slack(behavior);
    return new Focus(
        reason,
        behavior,
        slack,
        Utilisation.of(behavior),
        Bottleneck.of(behavior, slack.criticalPath()));
  }
}
