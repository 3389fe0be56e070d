/** The CashDrawer service. */
package io.tillwire.jpos.drawer;
