/** What a query's stages were expected to do, and what they did. */
@NullMarked
package io.dovetail.engine.report;

import org.jspecify.annotations.NullMarked;
