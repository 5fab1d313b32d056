/** Lays out text for maps and reports, and prepares the names and paths in it for display. */
package org.congruo.render.text;
