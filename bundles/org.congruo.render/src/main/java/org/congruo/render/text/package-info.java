/** Sets text for maps and reports, and prepares the names and paths in it. */
package org.congruo.render.text;
