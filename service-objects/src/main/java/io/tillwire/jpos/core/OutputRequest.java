package io.tillwire.jpos.core;

import jpos.JposException;

/** One asynchronous request. All but {@link #run} are called under the service's lock. */
public interface OutputRequest {
  /** Does the work on a service thread. After {@code ER_RETRY} it is called again. */
  void run() throws JposException;

  /** The memory that the request holds, for the queue's limit. */
  default int sizeBytes() {
    return 0;
  }

  /** Its ErrorEvent is about to be delivered. */
  default void errorDelivered(JposException error) {}

  /** Its error has been retried or cleared. */
  default void errorEnded() {}

  /** It was cleared, and will not be run again. */
  default void abandon() {}
}
