package io.tillwire.kyp;

/** Which of a sector's two keys. */
public enum KeyType {
  A,
  B
}
