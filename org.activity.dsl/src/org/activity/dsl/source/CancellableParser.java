package org.activity.dsl.source;

import com.google.inject.Injector;
import java.util.concurrent.CancellationException;
import org.activity.dsl.ActivityStandaloneSetup;
import org.activity.dsl.parser.antlr.ActivityParser;
import org.antlr.runtime.TokenSource;
import org.eclipse.xtext.parser.antlr.XtextTokenStream;
import org.eclipse.xtext.util.CancelIndicator;

/** Parsing is most of a check, so a keystroke must be able to end it. */
final class CancellableParser extends ActivityParser {
  private final CancelIndicator cancel;

  private CancellableParser(CancelIndicator cancel) {
    this.cancel = cancel;
  }

  /** A parser that ends with an unchecked exception once it is cancelled. */
  static ActivityParser of(CancelIndicator cancel) {
    CancellableParser parser = new CancellableParser(cancel);
    ActivityStandaloneSetup.get(Injector.class).injectMembers(parser);
    return parser;
  }

  @Override
  protected XtextTokenStream createTokenStream(TokenSource tokens) {
    return new XtextTokenStream(tokens, getTokenDefProvider()) {
      @Override
      public void consume() {
        if (cancel.isCanceled()) {
          throw new CancellationException();
        }
        super.consume();
      }
    };
  }
}
