/** UnifiedPOS, written once for all categories: life cycle, claims, events, output, statistics. */
package io.tillwire.jpos.core;
