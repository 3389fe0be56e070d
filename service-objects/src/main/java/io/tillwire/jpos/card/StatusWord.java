package io.tillwire.jpos.card;

/** The two bytes that end a response, as ISO 7816-4 and PC/SC number them. */
enum StatusWord {
  SUCCESS("9000"),
  FAILED("6300"),
  MEMORY_FAILURE("6581"),
  WRONG_LENGTH("6700"),
  NOT_A_VALUE_BLOCK("6981"),
  NOT_AUTHENTICATED("6982"),
  AMOUNT_REFUSED("6985"),
  /** Also a key type other than A or B. */
  NOT_ALLOWED("6986"),
  BAD_KEY_SLOT("6988"),
  WRONG_DATA("6A80"),
  UNSUPPORTED("6A81"),
  NO_SUCH_BLOCK("6A82"),
  UNKNOWN_CLASS("6E00");

  /** Ends a command with a status word. */
  static final class Refusal extends Exception {
    private static final long serialVersionUID = 1L;

    final StatusWord status;

    private Refusal(StatusWord status) {
      super(status.hex, null, false, false);
      this.status = status;
    }
  }

  final String hex;

  StatusWord(String hex) {
    this.hex = hex;
  }

  Refusal refusal() {
    return new Refusal(this);
  }

  void unless(boolean condition) throws Refusal {
    if (!condition) {
      throw refusal();
    }
  }
}
