/** Results for other programs: a web page, Google Earth and CAD. */
package org.congruo.render.export;
