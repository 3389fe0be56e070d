package io.tillwire.conformance;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import jpos.BaseControl;

/** A UnifiedPOS category, known by its stock control. */
final class Category {
  static final String PRINTER = "POSPrinter";
  static final String DRAWER = "CashDrawer";
  static final String DISPLAY = "LineDisplay";
  static final String POINT_CARD = "PointCardRW";
  static final String SMART_CARD = "SmartCardRW";
  static final String RFID = "RFIDScanner";
  static final String STRIPE = "MSR";

  private final Class<? extends BaseControl> controlClass;
  private final Map<String, Method> methods = new TreeMap<>();

  private Category(Class<? extends BaseControl> controlClass) {
    this.controlClass = controlClass;
    for (Method method : controlClass.getMethods()) {
      if (method.getDeclaringClass() != Object.class) {
        methods.put(method.getName(), method);
      }
    }
  }

  static Optional<Category> named(String name) {
    try {
      Class<?> control = Class.forName("jpos." + name);
      return BaseControl.class.isAssignableFrom(control)
              && !Modifier.isAbstract(control.getModifiers())
          ? Optional.of(new Category(control.asSubclass(BaseControl.class)))
          : Optional.empty();
    } catch (ClassNotFoundException | NoClassDefFoundError unknown) {
      return Optional.empty();
    }
  }

  String name() {
    return controlClass.getSimpleName();
  }

  boolean is(String... names) {
    return Arrays.asList(names).contains(name());
  }

  boolean isExclusive() {
    return !is(
        DRAWER, "Gate", "HardTotals", "Keylock", "MotionSensor", "POSPower", "ToneIndicator");
  }

  boolean handlesCards() {
    return is(POINT_CARD, SMART_CARD, RFID, STRIPE, "CAT", "ElectronicValueRW", "PINPad", "MICR");
  }

  boolean has(String method) {
    return methods.containsKey(method);
  }

  Method method(String name) {
    Method method = methods.get(name);
    if (method == null) {
      throw Verdict.notApplicable(name() + " has no method " + name + ".");
    }
    return method;
  }

  /** The names of the readable properties, in alphabetical order. */
  List<String> properties() {
    return methods.values().stream()
        .filter(method -> method.getName().startsWith("get") && method.getParameterCount() == 0)
        .map(method -> method.getName().substring("get".length()))
        .collect(Collectors.toList());
  }

  /** Whether the service interface of release 1.{@code minor} exists and lacks the method. */
  boolean addedAfter(int minor, String method) {
    try {
      return Arrays.stream(
              Class.forName("jpos.services." + name() + "Service1" + minor).getMethods())
          .noneMatch(offered -> offered.getName().equals(method));
    } catch (ClassNotFoundException noSuchRelease) {
      return false;
    }
  }

  BaseControl newControl() {
    try {
      return controlClass.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot make the stock " + name() + " control", e);
    }
  }
}
