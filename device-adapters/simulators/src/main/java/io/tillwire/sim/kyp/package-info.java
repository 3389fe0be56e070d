/** The KYTronics KYP-1000 and KYP-6000 rewritable card printers, and the cards that they take. */
package io.tillwire.sim.kyp;
