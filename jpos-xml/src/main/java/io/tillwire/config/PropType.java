package io.tillwire.config;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/** The types that a prop may declare, with the stock loader's conversions. */
public enum PropType {
  STRING("String", text -> text),
  BOOLEAN("Boolean", Boolean::valueOf, "bool"),
  CHARACTER("Character", text -> text.charAt(0), "char"),
  BYTE("Byte", Byte::decode),
  SHORT("Short", Short::decode),
  INTEGER("Integer", Integer::decode, "int"),
  LONG("Long", Long::decode),
  FLOAT("Float", Float::valueOf),
  DOUBLE("Double", Double::valueOf);

  private final String spelling;

  @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
  private final Function<String, Object> conversion;

  private final String nickname;

  PropType(String spelling, Function<String, Object> conversion) {
    this(spelling, conversion, spelling);
  }

  PropType(String spelling, Function<String, Object> conversion, String nickname) {
    this.spelling = spelling;
    this.conversion = conversion;
    this.nickname = nickname;
  }

  /** The type that is spelt exactly so, as the stock loader demands. */
  public static Optional<PropType> exactly(String name) {
    return Arrays.stream(values()).filter(type -> type.spelling.equals(name)).findFirst();
  }

  /** The type that was meant, also by {@code int} or {@code java.lang.String}. */
  public static Optional<PropType> meantBy(String name) {
    String plain = name.trim().replace("java.lang.", "");
    return Arrays.stream(values())
        .filter(
            type -> type.spelling.equalsIgnoreCase(plain) || type.nickname.equalsIgnoreCase(plain))
        .findFirst();
  }

  public Optional<Object> convert(String text) {
    try {
      return Optional.of(conversion.apply(text));
    } catch (NumberFormatException | IndexOutOfBoundsException notOfThisType) {
      return Optional.empty();
    }
  }

  /** What is odd about a conversion that succeeds with another value than the writer meant. */
  public Optional<String> surprise(String text) {
    if (this == BOOLEAN
        && text.matches("(?i)\\s*(yes|y|on|1|true)\\s*")
        && !Boolean.parseBoolean(text)) {
      return Optional.of("as a Boolean it is false, as is all but exactly true");
    }
    if (this == CHARACTER && text.length() > 1) {
      return Optional.of("as a Character it loses all but its first letter");
    }
    boolean whole = this == BYTE || this == SHORT || this == INTEGER || this == LONG;
    return whole && text.matches("[+-]?0+[1-7][0-7]+")
        ? Optional.of("as a number with a leading 0 it is read as octal, so that 010 is 8")
        : Optional.empty();
  }

  @Override
  public String toString() {
    return spelling;
  }
}
