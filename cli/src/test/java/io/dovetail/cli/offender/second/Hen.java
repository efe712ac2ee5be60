package io.dovetail.cli.offender.second;

import io.dovetail.cli.offender.first.Egg;

/** The other half of the cycle. */
public record Hen(Egg origin) {}
