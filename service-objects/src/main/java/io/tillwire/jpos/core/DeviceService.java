package io.tillwire.jpos.core;

import io.tillwire.device.Cancellation;
import io.tillwire.device.Device;
import io.tillwire.device.DeviceException;
import io.tillwire.settings.CommonSettings;
import java.util.Arrays;
import java.util.logging.Logger;
import jpos.JposConst;
import jpos.JposException;
import jpos.loader.JposServiceInstance;
import jpos.services.BaseService;
import jpos.services.EventCallbacks;
import org.jspecify.annotations.Nullable;

/**
 * The life cycle and the common properties and methods of every category. All state is guarded by
 * {@link #lock}, which is never held during I/O or while an event is fired.
 */
public abstract class DeviceService implements BaseService, JposServiceInstance {
  private static final Logger LOG = Logger.getLogger(DeviceService.class.getName());

  /** Whether a category must be claimed before it is enabled. */
  protected enum Sharing {
    EXCLUSIVE,
    SHARABLE
  }

  /** A driver call with a result. */
  public interface Query<T> {
    T ask() throws DeviceException;
  }

  /** Notified whenever the device is disabled, lost or found. */
  protected final Object lock = new Object();

  protected final ServiceContext context;
  protected final EventQueue events;
  protected final OutputQueue output;
  protected final Statistics statistics;
  protected final Leniency leniency;

  private final Device device;
  private final boolean exclusive;
  private final Claims claims;
  private final PowerReporter power;
  private @Nullable Poller poller;
  private boolean claimed;
  private boolean enabled;
  private boolean closed;
  private volatile String healthText = "";

  @SuppressWarnings("this-escape") // The queue calls back only after a request has been submitted.
  protected DeviceService(ServiceContext context, Device device, Sharing sharing) {
    this.context = context;
    this.device = device;
    exclusive = sharing == Sharing.EXCLUSIVE;
    claims = new Claims(context);
    leniency = new Leniency(context);
    statistics = new Statistics(context);
    events = new EventQueue(lock, context.callbacks());
    output = new OutputQueue(lock, events, context.logicalName(), this::onOutputIdle);
    power = new PowerReporter(lock, events, statistics, device.canAnswer());
  }

  /** Reads the status, at enable and then every {@code pollMillis}. No lock is held. */
  protected void pollDevice() throws DeviceException {
    device.poll();
  }

  /**
   * The last chance for I/O before a disable, release or close by the application. No lock is held.
   */
  protected void beforeDisable() {}

  /** Under the lock, after the device has answered; events can be queued. */
  protected void onEnabled() {}

  /** Under the lock. */
  protected void onDisabled() {}

  /** Under the lock. */
  protected void onClaimed() {}

  /** Under the lock, after output and events have been dropped. */
  protected void onReleased() {}

  /** Under the lock, when the last asynchronous request has ended or been cleared. */
  protected void onOutputIdle() {}

  /** Under the lock, when a device that had stopped answering answers again. */
  protected void onBackOnline() {}

  /**
   * The category's part of {@code checkHealth}, after a fresh status query.
   *
   * @param external whether the test may do something physical
   */
  protected void testHealth(boolean external) throws JposException {}

  /** A category with faults of its own overrides this. */
  protected JposException translate(DeviceException error) {
    return Errors.from(error);
  }

  /** Calls the driver, translating a fault and noting a lost device. Never hold the lock. */
  protected final <T> T ask(Query<T> query) throws JposException {
    try {
      return query.ask();
    } catch (DeviceException e) {
      noteFault(e);
      throw translate(e);
    }
  }

  protected final void call(Cancellation.Work<DeviceException> work) throws JposException {
    ask(
        () -> {
          work.run();
          return true;
        });
  }

  /** Whether the device answered when it was last asked. */
  protected final boolean isOnline() {
    return power.isOnline();
  }

  protected final void requireOpen() throws JposException {
    synchronized (lock) {
      if (closed) {
        throw new JposException(JposConst.JPOS_E_CLOSED, context.logicalName() + " is closed");
      }
    }
  }

  /** A sharable device needs only that nobody else has claimed it. */
  protected final void requireClaimed() throws JposException {
    synchronized (lock) {
      requireOpen();
      if (!claimed && claims.isHeldByAnother()) {
        throw new JposException(
            JposConst.JPOS_E_CLAIMED,
            "Another control has claimed the device of " + context.logicalName());
      }
      if (!claimed && exclusive) {
        throw new JposException(
            JposConst.JPOS_E_NOTCLAIMED, context.logicalName() + " is not claimed");
      }
    }
  }

  protected final void requireEnabled() throws JposException {
    synchronized (lock) {
      requireClaimed();
      if (!enabled) {
        throw new JposException(
            JposConst.JPOS_E_DISABLED, context.logicalName() + " is not enabled");
      }
    }
  }

  @Override
  public final void open(String logicalName, EventCallbacks callbacks) throws JposException {
    requireOpen();
    throw Errors.illegal(context.logicalName() + " is already open");
  }

  @Override
  public final void claim(int timeoutMillis) throws JposException {
    requireOpen();
    Errors.requireTimeout(timeoutMillis);
    if (getClaimed()) {
      return;
    }
    claims.acquire(timeoutMillis);
    try {
      if (exclusive) {
        connect(() -> context.port().connect());
      }
      synchronized (lock) {
        requireOpen();
        claimed = true;
        onClaimed();
      }
    } catch (JposException e) {
      detachIfUnused();
      claims.release();
      throw e;
    }
  }

  @Override
  public final void setDeviceEnabled(boolean enable) throws JposException {
    requireOpen();
    if (!enable) {
      if (exclusive && leniency.isStrict()) {
        requireClaimed();
      }
      prepareToDisable();
      disable();
      detachIfUnused();
      return;
    }
    if (exclusive) {
      requireClaimed();
    }
    if (!getDeviceEnabled()) {
      try {
        connect(this::pollDevice);
        enable();
      } finally {
        detachIfUnused();
      }
    }
  }

  private void connect(Cancellation.Work<DeviceException> firstContact) throws JposException {
    try {
      context.port().attach();
      firstContact.run();
    } catch (DeviceException e) {
      String message = context.logicalName() + ": " + e.getMessage();
      leniency.note(e.getMessage());
      // At first contact, silence means that nothing is there.
      throw e.fault().isLostContact()
          ? new JposException(JposConst.JPOS_E_NOHARDWARE, message, e)
          : translate(e);
    }
  }

  private void enable() throws JposException {
    synchronized (lock) {
      requireOpen();
      if (exclusive) {
        requireClaimed();
      }
      if (!enabled) {
        enabled = true;
        events.setAccepting(true);
        power.enabled();
        onEnabled();
        if (device.canAnswer()) {
          poller =
              new Poller(context.settings().get(CommonSettings.POLL_MILLIS), this::pollQuietly);
        }
      }
    }
  }

  private void pollQuietly() {
    try {
      pollDevice();
      synchronized (lock) {
        if (power.observe(true)) {
          LOG.info(context.logicalName() + ": the device answers again");
          onBackOnline();
        }
      }
    } catch (DeviceException e) {
      noteFault(e);
    }
  }

  private void noteFault(DeviceException error) {
    if (error.fault().isLostContact() && device.canAnswer() && power.observe(false)) {
      LOG.warning(context.logicalName() + ": " + error.getMessage());
    }
  }

  private void prepareToDisable() {
    if (getDeviceEnabled()) {
      beforeDisable();
    }
  }

  /** Also for AutoDisable, so it does no I/O. */
  final void disable() {
    synchronized (lock) {
      if (poller != null) {
        poller.stop();
        poller = null;
      }
      if (enabled) {
        enabled = false;
        events.setAccepting(false);
        onDisabled();
        lock.notifyAll();
      }
    }
  }

  private void detachIfUnused() {
    if (exclusive ? !getClaimed() : !getDeviceEnabled()) {
      context.port().detach();
    }
  }

  @Override
  public final void release() throws JposException {
    requireOpen();
    Errors.require(getClaimed(), context.logicalName() + " is not claimed");
    giveUp(exclusive);
    claims.release();
  }

  private void giveUp(boolean entirely) {
    if (entirely) {
      prepareToDisable();
    }
    synchronized (lock) {
      claimed = false;
      if (entirely) {
        disable();
        output.clear();
        events.drop(EventQueue.Kind.values());
        onReleased();
      }
    }
    detachIfUnused();
  }

  /** Never throws, as the control would then stay open. */
  @Override
  public final void close() {
    synchronized (lock) {
      closed = true;
    }
    giveUp(true);
    claims.retire();
  }

  @Override
  public final void deleteInstance() {
    close();
  }

  @Override
  public final void checkHealth(int level) throws JposException {
    requireEnabled();
    Errors.require(
        level >= JposConst.JPOS_CH_INTERNAL && level <= JposConst.JPOS_CH_INTERACTIVE,
        "checkHealth has no level " + level);
    output.requireIdle();
    String test =
        Arrays.asList("Internal", "External", "Interactive").get(level - JposConst.JPOS_CH_INTERNAL)
            + " HCheck: ";
    try {
      call(this::pollDevice);
      testHealth(level != JposConst.JPOS_CH_INTERNAL);
      healthText =
          test
              + (device.canAnswer()
                  ? "Successful"
                  : "The port is open, but the device cannot answer");
    } catch (JposException e) {
      healthText = test + "Failed: " + e.getMessage();
      throw e;
    }
  }

  @Override
  public void directIO(int command, int @Nullable [] data, @Nullable Object object)
      throws JposException {
    throw Errors.illegal(context.category() + " has no directIO command " + command);
  }

  @Override
  public int getState() {
    synchronized (lock) {
      if (closed) {
        return JposConst.JPOS_S_CLOSED;
      }
      if (output.isInError()) {
        return JposConst.JPOS_S_ERROR;
      }
      return output.isIdle() ? JposConst.JPOS_S_IDLE : JposConst.JPOS_S_BUSY;
    }
  }

  @Override
  public final boolean getClaimed() {
    synchronized (lock) {
      return claimed;
    }
  }

  @Override
  public final boolean getDeviceEnabled() {
    synchronized (lock) {
      return enabled;
    }
  }

  @Override
  public final String getCheckHealthText() {
    return healthText;
  }

  @Override
  public final boolean getFreezeEvents() {
    return events.isFrozen();
  }

  @Override
  public final void setFreezeEvents(boolean freeze) {
    events.setFrozen(freeze);
  }

  @Override
  public final String getDeviceServiceDescription() {
    return "Tillwire " + context.category() + " service";
  }

  @Override
  public final int getDeviceServiceVersion() {
    return 1_000_000 + context.level() * 1000;
  }

  @Override
  public String getPhysicalDeviceDescription() {
    return fullName() + " on " + context.port().name();
  }

  @Override
  public final String getPhysicalDeviceName() {
    String name = fullName();
    return name.substring(0, Math.min(30, name.length()));
  }

  private String fullName() {
    String name =
        (context.settings().get(CommonSettings.MANUFACTURER)
                + " "
                + context.settings().get(CommonSettings.MODEL))
            .trim();
    return name.isEmpty() ? context.category().toString() : name;
  }

  public final int getOutputID() {
    return output.lastId();
  }

  public void clearOutput() throws JposException {
    requireClaimed();
    output.clear();
  }

  public final int getCapPowerReporting() {
    return power.capability();
  }

  public final int getPowerNotify() {
    return power.notifySetting();
  }

  public final void setPowerNotify(int notify) throws JposException {
    power.setNotify(notify);
  }

  public final int getPowerState() {
    return power.state();
  }

  public final boolean getCapStatisticsReporting() {
    return true;
  }

  public final boolean getCapUpdateStatistics() {
    return true;
  }

  public final void resetStatistics(@Nullable String selector) throws JposException {
    requireEnabled();
    statistics.reset(Errors.given(selector, "statisticsBuffer"));
  }

  public final void updateStatistics(@Nullable String pairs) throws JposException {
    requireEnabled();
    statistics.update(Errors.given(pairs, "statisticsBuffer"));
  }

  public final void retrieveStatistics(String @Nullable [] buffer) throws JposException {
    requireEnabled();
    String[] selector = Errors.given(buffer, "statisticsBuffer");
    Errors.require(selector.length > 0, "statisticsBuffer needs one element");
    selector[0] = statistics.retrieve(selector[0] == null ? "" : selector[0]);
  }

  public final boolean getCapCompareFirmwareVersion() {
    return false;
  }

  public final boolean getCapUpdateFirmware() {
    return false;
  }

  public final void compareFirmwareVersion(@Nullable String fileName, int @Nullable [] result)
      throws JposException {
    updateFirmware(fileName);
  }

  public final void updateFirmware(@Nullable String fileName) throws JposException {
    requireEnabled();
    throw Errors.illegal("The device's manual describes no firmware files");
  }
}
