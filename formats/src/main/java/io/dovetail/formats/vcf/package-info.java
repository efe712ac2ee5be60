/** The Variant Call Format, read as the tab-separated text that it is. */
@NullMarked
package io.dovetail.formats.vcf;

import org.jspecify.annotations.NullMarked;
