package io.tillwire.conformance;

import java.io.Serializable;

/** The description of one check. */
public final class CheckInfo implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String topic;
  private final String name;
  private final Basis basis;
  private final String sentence;

  CheckInfo(String topic, Check check) {
    this.topic = topic;
    name = check.id();
    basis = check.basis();
    sentence = check.says();
  }

  /** The heading that the check stands under. */
  public String topic() {
    return topic;
  }

  /** The stable name, such as {@code claim.excludes-others}. */
  public String name() {
    return name;
  }

  /** How well the claim is attested. */
  public Basis basis() {
    return basis;
  }

  /** What the service should do. */
  public String sentence() {
    return sentence;
  }
}
