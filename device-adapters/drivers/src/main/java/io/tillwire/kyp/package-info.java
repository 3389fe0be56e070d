/** KYTronics KYP card terminals: the framed protocol, card transport, the face and the chip. */
package io.tillwire.kyp;
