package io.dovetail.cli.offender.first;

import io.dovetail.cli.offender.second.Hen;

/** Half of a cycle, for {@code ModuleOrderTest} to find. */
public record Egg(Hen mother) {}
