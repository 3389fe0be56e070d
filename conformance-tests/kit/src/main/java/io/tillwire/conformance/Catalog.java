package io.tillwire.conformance;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import jpos.JposException;

/** Every check, in the order of a run. */
final class Catalog {
  /** A check that can be run. */
  static final class Item {
    final CheckInfo info;
    final Predicate<Category> appliesTo;
    private final Method method;

    Item(String topic, Predicate<Category> appliesTo, Method method) {
      info = new CheckInfo(topic, method.getAnnotation(Check.class));
      this.appliesTo = appliesTo;
      this.method = method;
    }

    void run(Trial trial) throws JposException {
      try {
        Checks<?> checks =
            (Checks<?>)
                method.getDeclaringClass().getDeclaredConstructor(Trial.class).newInstance(trial);
        method.invoke(checks);
        checks.finish();
      } catch (InvocationTargetException e) {
        Throwable cause = Recorder.causeOf(e);
        if (cause instanceof JposException) {
          throw (JposException) cause;
        }
        throw cause instanceof RuntimeException
            ? (RuntimeException) cause
            : new IllegalStateException(cause);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  private static final List<Item> ITEMS = new ArrayList<>();

  static {
    add("First contact", any -> true, FirstContactChecks.class);
    add("Life cycle", any -> true, LifeCycleChecks.class);
    add("Claims", any -> true, ClaimChecks.class);
    add("Calls in the wrong state", Category::isExclusive, StateChecks.class);
    add("Events", any -> true, EventChecks.class);
    add("Power", any -> true, PowerChecks.class);
    add("Health, directIO and firmware", any -> true, MaintenanceChecks.class);
    add("Statistics", any -> true, StatisticsChecks.class);
    add("Input", InputChecks::appliesTo, InputChecks.class);
    add(
        "Asynchronous output",
        only(Category.PRINTER, Category.POINT_CARD, Category.SMART_CARD, Category.RFID),
        OutputChecks.class);
    add(
        "Character sets",
        only(Category.PRINTER, Category.DISPLAY, Category.POINT_CARD),
        CharacterSetChecks.class);
    add("Printer properties", only(Category.PRINTER), PrinterPropertyChecks.class);
    add("Printer methods", only(Category.PRINTER), PrinterMethodChecks.class);
    add("Validating print data", only(Category.PRINTER), ValidationChecks.class);
    add("Printer text and escape sequences", only(Category.PRINTER), PrinterTextChecks.class);
    add("Bar codes", only(Category.PRINTER), BarCodeChecks.class);
    add("Bitmaps", only(Category.PRINTER), BitmapChecks.class);
    add("Transactions and rotation", only(Category.PRINTER), PrinterModeChecks.class);
    add("Page mode", only(Category.PRINTER), PageModeChecks.class);
    add("Printer status and errors", only(Category.PRINTER), PrinterStatusChecks.class);
    add("Slip", only(Category.PRINTER), SlipChecks.class);
    add("Cash drawer", only(Category.DRAWER), DrawerChecks.class);
    add("Display text", only(Category.DISPLAY), DisplayTextChecks.class);
    add("Display windows and modes", only(Category.DISPLAY), DisplayWindowChecks.class);
    add(
        "Card insertion and removal",
        only(Category.POINT_CARD, Category.SMART_CARD),
        CardTransportChecks.class);
    add("Point cards", only(Category.POINT_CARD), PointCardChecks.class);
    add("Smart cards", only(Category.SMART_CARD), SmartCardChecks.class);
    add("RFID tags", only(Category.RFID), RfidChecks.class);
    add("Magnetic stripes", only(Category.STRIPE), StripeChecks.class);
  }

  private Catalog() {}

  static List<Item> items() {
    return Collections.unmodifiableList(ITEMS);
  }

  private static Predicate<Category> only(String... names) {
    return category -> category.is(names);
  }

  private static void add(
      String topic, Predicate<Category> appliesTo, Class<? extends Checks<?>> checks) {
    Arrays.stream(checks.getDeclaredMethods())
        .filter(method -> method.isAnnotationPresent(Check.class))
        .map(method -> new Item(topic, appliesTo, method))
        .sorted(Comparator.comparing(item -> item.info.name()))
        .forEach(ITEMS::add);
  }
}
