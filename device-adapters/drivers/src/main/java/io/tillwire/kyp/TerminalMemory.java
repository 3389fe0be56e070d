package io.tillwire.kyp;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * What all services on a port know about its terminal. Apart from {@link #users}, used only during
 * a turn.
 */
final class TerminalMemory {
  final Handshake.History history = new Handshake.History();
  final CardTracker card = new CardTracker();
  final Set<Object> users = ConcurrentHashMap.newKeySet();

  /** Set when the last user has left. Its choices, keys above all, do not pass to the next. */
  final AtomicBoolean abandoned = new AtomicBoolean();

  TerminalKeys keys = new TerminalKeys();
  @Nullable Integer retryCount;

  /** The sum of connections and upsets when the terminal was last given its settings. */
  long restoredAt = -1;
}
