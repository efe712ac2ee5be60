/** BED and the formats built on it: bedGraph, the ENCODE peak files and BEDPE. */
@NullMarked
package io.dovetail.formats.bed;

import org.jspecify.annotations.NullMarked;
