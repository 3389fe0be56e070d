package io.tillwire.conformance;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a method of a {@link Checks} class as a check. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@interface Check {
  /** Users filter by it and CI servers keep its history, so it never changes. */
  String id();

  Basis basis() default Basis.RULE;

  String says();
}
