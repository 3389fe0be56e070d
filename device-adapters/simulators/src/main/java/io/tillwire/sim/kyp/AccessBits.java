package io.tillwire.sim.kyp;

/** What bytes 6 to 8 of a MIFARE Classic sector trailer allow. */
final class AccessBits {
  /** Who holds a right under conditions 000 to 111: key A, key B, either (*) or nobody (-). */
  enum Right {
    READ("***B*B*-"),
    WRITE("*--BB-B-"),
    INCREMENT("*-----B-"),
    DECREMENT("**----*-"),
    WRITE_KEYS("AA-BB---"),
    WRITE_ACCESS("-A-B-B--");

    private final String holders;

    Right(String holders) {
      this.holders = holders;
    }
  }

  private final int c1;
  private final int c2;
  private final int c3;
  private final int inverses;

  AccessBits(byte[] trailer) {
    c1 = (trailer[7] >> 4) & 15;
    c2 = trailer[8] & 15;
    c3 = (trailer[8] >> 4) & 15;
    inverses = (trailer[7] & 15) << 8 | (trailer[6] & 0xFF);
  }

  boolean isValid() {
    return ((c3 << 8 | c2 << 4 | c1) ^ inverses) == 0xFFF;
  }

  /** A key B that can be read is mere data, and opens nothing. */
  boolean isKeyBReadable() {
    return condition(3) <= 2;
  }

  boolean allows(Right right, int block, boolean keyB) {
    char holder = right.holders.charAt(condition(block));
    return !(keyB && isKeyBReadable()) && (holder == '*' || holder == (keyB ? 'B' : 'A'));
  }

  private int condition(int block) {
    return ((c1 >> block) & 1) << 2 | ((c2 >> block) & 1) << 1 | ((c3 >> block) & 1);
  }
}
