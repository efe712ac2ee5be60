/** JMH benchmarks of the local joins, and of the parsers beside libraries. */
@NullMarked
package io.dovetail.bench.jmh;

import org.jspecify.annotations.NullMarked;
