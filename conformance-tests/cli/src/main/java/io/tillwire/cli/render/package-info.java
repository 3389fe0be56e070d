/** Replays captured bytes on a simulator, to show what a device would make of them. */
package io.tillwire.cli.render;
