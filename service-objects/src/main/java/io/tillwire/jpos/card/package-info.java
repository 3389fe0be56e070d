/** PointCardRW, SmartCardRW, RFIDScanner and MSR: four faces of one card terminal. */
package io.tillwire.jpos.card;
