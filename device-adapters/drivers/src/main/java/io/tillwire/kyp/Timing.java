package io.tillwire.kyp;

import io.tillwire.settings.Setting;
import io.tillwire.settings.Settings;

/** An entry's time-outs and retry limit. */
final class Timing {
  final int ackMillis;
  final int enqDelayMillis;
  final int linkRetries;
  private final Settings settings;

  Timing(Settings settings) {
    this.settings = settings;
    ackMillis = settings.get(KypSettings.ACK_TIMEOUT_MILLIS);
    enqDelayMillis = settings.get(KypSettings.ENQ_DELAY_MILLIS);
    linkRetries = settings.get(KypSettings.LINK_RETRIES);
  }

  int replyMillis(Op op) {
    return settings.get(settingFor(op));
  }

  static Setting<Integer> settingFor(Op op) {
    switch (op.pace) {
      case MOVE:
        return KypSettings.MOVE_TIMEOUT_MILLIS;
      case PRINT:
        return KypSettings.PRINT_TIMEOUT_MILLIS;
      default:
        return KypSettings.REPLY_TIMEOUT_MILLIS;
    }
  }
}
