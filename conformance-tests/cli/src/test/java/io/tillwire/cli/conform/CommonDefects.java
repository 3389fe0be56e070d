package io.tillwire.cli.conform;

import static io.tillwire.cli.conform.Defect.ignoring;
import static io.tillwire.cli.conform.Defect.recoding;
import static io.tillwire.cli.conform.Defect.swallowing;
import static io.tillwire.cli.conform.Defect.then;
import static io.tillwire.cli.conform.SimulatedEntries.DRAWER;
import static io.tillwire.cli.conform.SimulatedEntries.PRINTER;
import static io.tillwire.cli.conform.SimulatedEntries.RFID;
import static io.tillwire.cli.conform.SimulatedEntries.STRIPE;

import java.util.List;
import jpos.JposConst;
import jpos.events.ErrorEvent;
import jpos.events.OutputCompleteEvent;
import jpos.events.StatusUpdateEvent;

/** Faults in what all categories share. */
final class CommonDefects implements JposConst {
  static final List<Defect> ALL =
      List.of(
          new Defect(
              "reports the product's version",
              DRAWER,
              "open.service-version",
              "It is 2004001",
              "getDeviceServiceVersion",
              call -> 2_004_001),
          new Defect(
              "starts with a null health text",
              DRAWER,
              "open.initial-values",
              "CheckHealthText",
              "getCheckHealthText",
              ignoring()),
          new Defect(
              "reads a port that is not open yet",
              PRINTER,
              "open.early-getters",
              "NullPointerException",
              "getRecLineChars",
              call -> {
                throw new NullPointerException("port");
              }),
          new Defect(
              "forgets FreezeEvents on release",
              PRINTER,
              "enable.keeps-settings",
              "FreezeEvents is true",
              "release",
              then("setFreezeEvents", false)),
          new Defect(
              "disables a sharable device on release",
              DRAWER,
              "release.enabled-state",
              "DeviceEnabled is true",
              "release",
              then("setDeviceEnabled", false)),
          new Defect(
              "keeps the claim after close",
              PRINTER,
              "close.gives-up-claim",
              "JPOS_E_TIMEOUT",
              "close|deleteInstance",
              call -> call.ask("setDeviceEnabled", false)),
          new Defect(
              "answers E_CLAIMED to a second claim",
              PRINTER,
              "claim.excludes-others",
              "It threw JPOS_E_CLAIMED",
              "claim",
              recoding(JPOS_E_TIMEOUT, JPOS_E_CLAIMED)),
          new Defect(
              "takes JPOS_FOREVER for no wait",
              PRINTER,
              "claim.waits-for-release",
              "JPOS_E_TIMEOUT",
              "claim",
              call -> call.with(0, Math.max(0, (int) call.args()[0]))),
          new Defect(
              "takes any negative time-out",
              PRINTER,
              "claim.bad-timeout",
              "returned normally",
              "claim",
              call -> call.with(0, Math.max(-1, (int) call.args()[0]))),
          new Defect(
              "lets anyone release",
              PRINTER,
              "claim.release-needs-it",
              "returned normally",
              "release",
              swallowing(JPOS_E_ILLEGAL)),
          new Defect(
              "says E_DISABLED without a claim",
              PRINTER,
              "state.not-claimed-physical",
              "It threw JPOS_E_DISABLED",
              "printNormal",
              recoding(JPOS_E_NOTCLAIMED, JPOS_E_DISABLED)),
          new Defect(
              "does not tell another's claim from none",
              PRINTER,
              "state.claimed-elsewhere",
              "It threw JPOS_E_NOTCLAIMED",
              "setDeviceEnabled",
              recoding(JPOS_E_CLAIMED, JPOS_E_NOTCLAIMED)),
          new Defect(
              "cuts while disabled",
              PRINTER,
              "state.disabled-physical",
              "cutPaper(100)",
              "cutPaper",
              swallowing(JPOS_E_DISABLED)),
          new Defect(
              "ignores FreezeEvents",
              PRINTER,
              "events.freeze-holds",
              "while FreezeEvents",
              "setFreezeEvents",
              ignoring()),
          new Defect(
              "names itself as an event's source",
              PRINTER,
              "events.source",
              "The source is the control",
              "fireStatusUpdateEvent",
              call ->
                  call.with(
                      0,
                      new StatusUpdateEvent(
                          call.service(), ((StatusUpdateEvent) call.args()[0]).getStatus()))),
          new Defect(
              "always says that it is online",
              PRINTER,
              "power.unknown-unless-asked",
              "It is JPOS_PS_ONLINE",
              "getPowerState",
              call -> JPOS_PS_ONLINE),
          new Defect(
              "takes any PowerNotify",
              DRAWER,
              "power.notify-values",
              "returned normally",
              "setPowerNotify",
              swallowing(JPOS_E_ILLEGAL)),
          new Defect(
              "has an empty checkHealth",
              PRINTER,
              "health.leaves-text",
              "It is empty",
              "checkHealth",
              ignoring()),
          new Defect(
              "has an empty updateFirmware",
              DRAWER,
              "firmware.follows-capabilities",
              "updateFirmware",
              "updateFirmware",
              ignoring()),
          new Defect(
              "does not escape its statistics",
              DRAWER,
              "statistics.xml-shape",
              "well-formed",
              "retrieveStatistics",
              call -> {
                call.proceed();
                String[] buffer = (String[]) call.args()[0];
                buffer[0] = buffer[0].replace("</Equipment>", "Smith & Sons</Equipment>");
                return null;
              }),
          new Defect(
              "ignores the statistics selector",
              DRAWER,
              "statistics.selectors",
              "It selected",
              "retrieveStatistics",
              call -> {
                ((String[]) call.args()[0])[0] = "";
                return call.proceed();
              }),
          new Defect(
              "resets no statistic",
              DRAWER,
              "statistics.update-and-reset",
              "It is \"41\"",
              "resetStatistics",
              ignoring()),
          new Defect(
              "leaves DataEventEnabled on",
              STRIPE,
              "input.one-event-per-request",
              "DataEventEnabled is false",
              "fireDataEvent",
              call -> {
                call.ask("setDataEventEnabled", true);
                return call.proceed();
              }),
          new Defect(
              "delivers input unasked",
              STRIPE,
              "input.waits-to-be-wanted",
              "DataEvent arrived",
              "claim",
              then("setDataEventEnabled", true)),
          new Defect(
              "ignores AutoDisable",
              STRIPE,
              "input.auto-disable",
              "DeviceEnabled is false",
              "setAutoDisable",
              ignoring()),
          new Defect(
              "has an empty clearInput",
              RFID,
              "input.clear-drops-queue",
              "DataCount is 0",
              "clearInput",
              ignoring()),
          new Defect(
              "drops the queue with the properties",
              STRIPE,
              "input.clear-properties-only",
              "DataCount is 1",
              "clearInputProperties",
              then("clearInput")),
          new Defect(
              "presets ER_RETRY for an input error",
              RFID,
              "input.error-event",
              "It is JPOS_ER_RETRY",
              "fireErrorEvent",
              call -> presetting(call, JPOS_ER_RETRY)),
          new Defect(
              "completes every request as number 0",
              PRINTER,
              "output.completes-in-order",
              "The event's OutputID",
              "fireOutputCompleteEvent",
              call ->
                  call.with(
                      0,
                      new OutputCompleteEvent(
                          ((OutputCompleteEvent) call.args()[0]).getSource(), 0))),
          new Defect(
              "presets ER_CLEAR for failed output",
              PRINTER,
              "output.error-presets-retry",
              "It is JPOS_ER_CLEAR",
              "fireErrorEvent",
              call -> presetting(call, JPOS_ER_CLEAR)),
          new Defect(
              "has an empty clearOutput",
              PRINTER,
              "output.clear-ends-error",
              "It is JPOS_S_ERROR",
              "clearOutput",
              ignoring()),
          new Defect(
              "is always idle",
              PRINTER,
              "output.busy-on-return",
              "It is JPOS_S_IDLE",
              "getState",
              call -> JPOS_S_IDLE),
          new Defect(
              "prints between outstanding requests",
              PRINTER,
              "output.busy-refuses-synchronous",
              "JPOS_E_BUSY",
              "printNormal",
              swallowing(JPOS_E_BUSY)));

  private CommonDefects() {}

  private static Object presetting(BentFactory.Call call, int response) throws Exception {
    ((ErrorEvent) call.args()[0]).setErrorResponse(response);
    return call.proceed();
  }
}
