/** The JDBC driver. Only {@link io.dovetail.jdbc.DovetailDriver} is public. */
@NullMarked
package io.dovetail.jdbc;

import org.jspecify.annotations.NullMarked;
