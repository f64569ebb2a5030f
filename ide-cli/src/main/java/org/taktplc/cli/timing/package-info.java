/** Whether a set of tasks fits: response-time analysis by the rules of Takt's scheduler. Times are nanoseconds. */
@NullMarked
package org.taktplc.cli.timing;

import org.jspecify.annotations.NullMarked;
