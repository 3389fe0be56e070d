package io.tillwire.jpos;

import java.util.Objects;
import jpos.BaseControl;
import jpos.JposConst;
import jpos.JposException;
import jpos.SmartCardRWConst;
import org.jspecify.annotations.Nullable;

/**
 * The money on the card that is in a KYP terminal, through any enabled Tillwire card control.
 * Amounts are whole numbers in the application's smallest unit.
 *
 * <pre>{@code
 * int left = Purse.on(smartCard).debit(450);
 * }</pre>
 *
 * <p>A call that returns was carried out once. One that throws was not carried out, unless {@link
 * #isOutcomeUnknown} says so.
 */
public final class Purse {
  private final BaseControl control;
  private final @Nullable Integer block;

  private Purse(BaseControl control, @Nullable Integer block) {
    this.control = Objects.requireNonNull(control, "control");
    this.block = block;
  }

  /** The purse in the entry's {@code purseBlock}. */
  public static Purse on(BaseControl control) {
    return new Purse(control, null);
  }

  /** The purse in this block, counted from 0 across the card. */
  public static Purse on(BaseControl control, int block) {
    return new Purse(control, block);
  }

  /** Whether the card may have been changed. Do not repeat the call; read the balance instead. */
  public static boolean isOutcomeUnknown(JposException error) {
    return has(error, JposConst.JPOS_E_EXTENDED, SmartCardRWConst.JPOS_ESC_TORN);
  }

  /** Whether a debit was refused because the balance does not cover it. */
  public static boolean isOverdraft(JposException error) {
    return has(error, JposConst.JPOS_E_ILLEGAL, DirectIo.ERROR_OVERDRAFT);
  }

  /** Makes the block a purse. One that already holds another balance than 0 is refused. */
  public void format(int balance) throws JposException {
    run(DirectIo.PURSE_FORMAT, balance);
  }

  /** Reads the balance from the card. */
  public int balance() throws JposException {
    return run(DirectIo.PURSE_BALANCE, 0);
  }

  /** Adds the amount, and returns the new balance. */
  public int credit(int amount) throws JposException {
    return run(DirectIo.PURSE_CREDIT, amount);
  }

  /** Takes the amount off, and returns the new balance. */
  public int debit(int amount) throws JposException {
    return run(DirectIo.PURSE_DEBIT, amount);
  }

  private int run(int command, int amount) throws JposException {
    int[] data = {amount};
    control.directIO(command, data, block);
    return data[0];
  }

  private static boolean has(JposException error, int code, int extended) {
    return error.getErrorCode() == code && error.getErrorCodeExtended() == extended;
  }
}
