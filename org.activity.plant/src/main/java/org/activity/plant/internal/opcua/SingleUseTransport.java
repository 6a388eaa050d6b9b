package org.activity.plant.internal.opcua;

import com.digitalpetri.netty.fsm.State;
import io.netty.channel.Channel;
import java.util.concurrent.CompletableFuture;
import org.eclipse.milo.opcua.stack.core.util.Unit;
import org.eclipse.milo.opcua.stack.transport.client.ClientApplicationContext;
import org.eclipse.milo.opcua.stack.transport.client.tcp.OpcTcpClientTransport;
import org.eclipse.milo.opcua.stack.transport.client.tcp.OpcTcpClientTransportConfig;

/**
 * A transport that has one channel in its life. Milo's own reconnects and holds each request until
 * it has, which can deliver a command long after its time-out.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Closing needs no answer.
final class SingleUseTransport extends OpcTcpClientTransport {
  private final CompletableFuture<Channel> channel = new CompletableFuture<>();

  SingleUseTransport(OpcTcpClientTransportConfig config) {
    super(config);
    getChannelFsm()
        .addTransitionListener(
            (from, to, via) -> {
              if (to == State.ReconnectWait) {
                disconnect();
              }
            });
  }

  @Override
  public CompletableFuture<Unit> connect(ClientApplicationContext application) {
    return super.connect(application)
        .thenCompose(connected -> super.getChannel())
        .handle(
            (first, failure) -> {
              if (failure == null) {
                channel.complete(first);
              } else {
                channel.completeExceptionally(failure);
              }
              return Unit.VALUE;
            });
  }

  @Override
  protected CompletableFuture<Channel> getChannel() {
    return channel;
  }

  /** Closes the socket without a word to the server. */
  void drop() {
    channel.thenAccept(Channel::close);
    disconnect();
  }
}
