package io.tillwire.jpos.core;

import jpos.JposConst;
import jpos.JposException;

/** PowerNotify, PowerState and their events. Silence cannot tell "off" from "unplugged". */
final class PowerReporter {
  private final Object lock;
  private final EventQueue events;
  private final Statistics statistics;
  private final boolean capable;
  private int notify = JposConst.JPOS_PN_DISABLED;
  private boolean online = true;

  PowerReporter(Object lock, EventQueue events, Statistics statistics, boolean capable) {
    this.lock = lock;
    this.events = events;
    this.statistics = statistics;
    this.capable = capable;
  }

  int capability() {
    return capable ? JposConst.JPOS_PR_STANDARD : JposConst.JPOS_PR_NONE;
  }

  int notifySetting() {
    synchronized (lock) {
      return notify;
    }
  }

  void setNotify(int value) throws JposException {
    synchronized (lock) {
      Errors.require(
          !events.isAccepting(), "PowerNotify can be set only while the device is disabled");
      Errors.require(
          value == JposConst.JPOS_PN_DISABLED || value == JposConst.JPOS_PN_ENABLED,
          "PowerNotify has no value " + value);
      Errors.require(
          capable || value == JposConst.JPOS_PN_DISABLED,
          "This device cannot answer, so it cannot report power");
      notify = value;
    }
  }

  int state() {
    synchronized (lock) {
      if (!events.isAccepting() || notify == JposConst.JPOS_PN_DISABLED) {
        return JposConst.JPOS_PS_UNKNOWN;
      }
      return online ? JposConst.JPOS_PS_ONLINE : JposConst.JPOS_PS_OFF_OFFLINE;
    }
  }

  boolean isOnline() {
    synchronized (lock) {
      return online;
    }
  }

  /** The device has just answered at enable. */
  void enabled() {
    synchronized (lock) {
      online = true;
      announce();
    }
  }

  /** Returns whether that is a change. */
  boolean observe(boolean answered) {
    synchronized (lock) {
      if (online == answered || !events.isAccepting()) {
        return false;
      }
      online = answered;
      statistics.count(answered ? Statistics.RECONNECTS : Statistics.COMMUNICATION_ERRORS, 1);
      announce();
      lock.notifyAll();
      return true;
    }
  }

  private void announce() {
    if (notify == JposConst.JPOS_PN_ENABLED) {
      events.status(
          online ? JposConst.JPOS_SUE_POWER_ONLINE : JposConst.JPOS_SUE_POWER_OFF_OFFLINE);
    }
  }
}
