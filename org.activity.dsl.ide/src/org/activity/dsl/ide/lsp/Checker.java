package org.activity.dsl.ide.lsp;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.activity.dsl.ide.Changes;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.services.LanguageClient;

/** Publishes diagnostics from a thread of its own, once typing pauses. */
final class Checker {
  private static final long TYPING_PAUSE_MS = 100;

  private final Documents documents;
  private final LanguageClient client;
  private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
  private final Changes changes = new Changes();
  private Future<?> scheduled = CompletableFuture.completedFuture(true);

  Checker(Documents documents, LanguageClient client) {
    this.documents = documents;
    this.client = client;
  }

  synchronized void changed(Path file) {
    changes.add(List.of(file));
    scheduled.cancel(false);
    scheduled = thread.schedule(this::check, TYPING_PAUSE_MS, TimeUnit.MILLISECONDS);
  }

  void close() {
    thread.shutdownNow();
  }

  private void check() {
    try {
      changes.check(
          documents::snapshot,
          (file, found) ->
              client.publishDiagnostics(
                  new PublishDiagnosticsParams(
                      documents.uriOf(file), found.stream().map(Protocol::diagnostic).toList())));
    } catch (RuntimeException e) {
      client.logMessage(
          new MessageParams(
              MessageType.Error, "Internal error while checking, please report it: " + e));
    }
  }
}
