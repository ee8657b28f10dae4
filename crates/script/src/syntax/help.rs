//! Every built-in name, with its one-line help.

use trammel_geometry::syntax::Help;

/// The help for every keyword, constant and function.
pub fn help() -> Vec<Help> {
    [KEYWORDS, CONSTANTS, FUNCTIONS].concat()
}

pub fn is_keyword(word: &str) -> bool {
    KEYWORDS.iter().any(|help| help.name == word)
}

pub fn is_constant(word: &str) -> bool {
    CONSTANTS.iter().any(|help| help.name == word)
}

pub fn is_function(word: &str) -> bool {
    usage(word).is_some()
}

/// How a function is called.
pub fn usage(function: &str) -> Option<&'static str> {
    FUNCTIONS.iter().find(|help| help.name == function).map(|help| help.usage)
}

const fn entry(name: &'static str, usage: &'static str, summary: &'static str) -> Help {
    Help { name, usage, summary }
}

#[rustfmt::skip]
const KEYWORDS: &[Help] = &[
    entry("DEFINT", "DEFINT I-N, COUNT", "Makes names integers: a letter or a range by their initial, a longer name by itself."),
    entry("DEFSNG", "DEFSNG names", "Makes names reals."),
    entry("DEFDBL", "DEFDBL names", "The same as DEFSNG."),
    entry("DEFSTR", "DEFSTR names", "Makes names strings."),
    entry("DEF2PT", "DEF2PT names", "Makes names 2D points or vectors: x, y."),
    entry("DEF2LN", "DEF2LN names", "Makes names 2D lines: a, b, c of ax + by + c = 0."),
    entry("DEF2CR", "DEF2CR names", "Makes names circles: x, y, r."),
    entry("DEF2BX", "DEF2BX names", "Makes names rectangles: two opposite corners."),
    entry("DEF2LS", "DEF2LS names", "Makes names 2D segments: two ends."),
    entry("DEF2ED", "DEF2ED names", "The same as DEF2LS."),
    entry("DEF2TR", "DEF2TR names", "Makes names 2D transforms: a 2 by 3 matrix, by rows."),
    entry("DEF3PT", "DEF3PT names", "Makes names 3D points or vectors: x, y, z."),
    entry("DEF3LN", "DEF3LN names", "Makes names 3D lines: a point and a direction."),
    entry("DEF3PL", "DEF3PL names", "Makes names planes: a, b, c, d of ax + by + cz + d = 0."),
    entry("DEF3SP", "DEF3SP names", "Makes names spheres: x, y, z, r."),
    entry("DEF3BX", "DEF3BX names", "Makes names boxes: two opposite corners."),
    entry("DEF3LS", "DEF3LS names", "Makes names 3D segments: two ends."),
    entry("DEF3ED", "DEF3ED names", "The same as DEF3LS."),
    entry("DEF3TR", "DEF3TR names", "Makes names 3D transforms: a 3 by 4 matrix, by rows."),
    entry("LET", "LET name = value, ...", "Assigns a value, or a list of components. The word may be left out."),
    entry("DIM", "DIM name(last, ...), ...", "Makes arrays, whose subscripts run from 0."),
    entry("ERASE", "ERASE name, ...", "Forgets arrays or variables."),
    entry("DATA", "DATA value value, ...", "Holds constants for READ, separated by commas or spaces."),
    entry("READ", "READ name, ...", "Assigns the next DATA, as many values as each type has components."),
    entry("RESTORE", "RESTORE [line]", "Makes READ start again, from the top or from a line."),
    entry("REM", "REM text", "Starts a comment, as an apostrophe does."),
    entry("IF", "IF condition THEN ... [ELSE ...]", "Chooses. With nothing after THEN it runs as far as END IF."),
    entry("THEN", "IF condition THEN ...", "Starts what IF does when its condition holds."),
    entry("ELSEIF", "ELSEIF condition THEN", "Tries another condition in a multi-line IF."),
    entry("ELSE", "ELSE ...", "Starts what IF does when no condition holds."),
    entry("ENDIF", "END IF", "Ends a multi-line IF."),
    entry("FOR", "FOR name = first TO last [STEP step]", "Repeats as far as NEXT."),
    entry("TO", "FOR name = first TO last", "Gives the last value of a loop."),
    entry("STEP", "FOR name = first TO last STEP step", "Gives the step of a loop."),
    entry("NEXT", "NEXT [name, ...]", "Ends a FOR loop."),
    entry("WHILE", "WHILE condition", "Repeats as far as WEND while the condition holds."),
    entry("WEND", "WEND", "Ends a WHILE loop."),
    entry("GOTO", "GOTO line", "Jumps to a line number or a label."),
    entry("GOSUB", "GOSUB line", "Runs a subroutine as far as its RETURN."),
    entry("RETURN", "RETURN", "Goes back to after the last GOSUB."),
    entry("ON", "ON n GOTO line, ...", "Jumps to the n-th line; also with GOSUB. ON ERROR GOTO line traps errors."),
    entry("RESUME", "RESUME [NEXT or line]", "Leaves an error trap: retries the statement, skips it, or jumps."),
    entry("STOP", "STOP", "Pauses, so that CONT can go on."),
    entry("END", "END", "Ends the program."),
    entry("RANDOMIZE", "RANDOMIZE seed", "Starts another sequence of RND."),
    entry("AND", "a AND b", "Whether both hold."),
    entry("OR", "a OR b", "Whether either holds."),
    entry("NOT", "NOT a", "Whether a does not hold."),
    entry("PRINT", "PRINT value, value; ...", "Prints. A comma moves to the next column, and a semicolon does not."),
    entry("INPUT", "INPUT [\"prompt\";] name, ...", "Asks for values at the console."),
    entry("WIDTH", "WIDTH columns", "Sets where PRINT wraps; 0 is nowhere."),
    entry("TRON", "TRON", "Prints each line's number as it runs."),
    entry("TROFF", "TROFF", "Ends TRON."),
    entry("LOGON", "LOGON [\"file\"]", "Copies the console's dialogue to a file."),
    entry("LOGOFF", "LOGOFF", "Ends LOGON."),
    entry("ECHON", "ECHON", "Prints the lines of a deck, and supplied answers, as they are read."),
    entry("ECHOFF", "ECHOFF", "Ends ECHON."),
    entry("GRON", "GRON", "Draws each element as it is assigned. This is how a run starts."),
    entry("GROFF", "GROFF", "Stops drawing."),
    entry("GERASE", "GERASE [name, ...]", "Erases the picture, or the figures of some variables."),
    entry("WINDOW", "WINDOW x1, y1, x2, y2", "Shows the rectangle with these opposite corners."),
    entry("CAMERA", "CAMERA eye [, target]", "Looks at the 3D elements from a point."),
    entry("PEN", "PEN n", "Draws in colour 1 to 6, or 7 for scaffolding; 0 colours by type."),
    entry("RUN", "RUN [line]", "Clears the variables and runs the stored program."),
    entry("CONT", "CONT", "Goes on after STOP, a breakpoint or an interruption."),
    entry("LIST", "LIST [first-last]", "Prints the stored program."),
    entry("NEW", "NEW", "Forgets the program and the variables."),
    entry("DELETE", "DELETE first-last", "Removes lines of the stored program."),
    entry("RENUM", "RENUM [new [, old [, step]]]", "Renumbers the lines and the jumps to them."),
    entry("AUTO", "AUTO [first [, step]]", "Numbers the lines that are typed, until an empty one."),
    entry("LOAD", "LOAD \"file\"", "Replaces the stored program with a file."),
    entry("MERGE", "MERGE \"file\"", "Adds the lines of a file to the stored program."),
    entry("SAVE", "SAVE \"file\"", "Writes the stored program to a file."),
    entry("DECK", "DECK \"file\"", "Takes the lines of a file as if they were typed: batch mode."),
    entry("EXIT", "EXIT", "Leaves the console, or ends a batch."),
];

#[rustfmt::skip]
const CONSTANTS: &[Help] = &[
    entry("PI", "PI", "The circle's constant, until the program assigns a variable of this name."),
    entry("FLAG", "FLAG", "How the last meet went: 0 crossing, 1 parallel, 2 overlapping, 3 extended, 4 apart, 5 skew."),
    entry("ERRN", "ERRN", "The number of the last error, or 0."),
    entry("TORR", "TORR", "The relative tolerance of meets and comparisons. It can be assigned."),
    entry("RND", "RND", "A random number from 0 up to 1. Every run has the same sequence."),
];

#[rustfmt::skip]
const FUNCTIONS: &[Help] = &[
    entry("ABS", "ABS(x)", "The magnitude of a number, the size of an element, the determinant of a transform."),
    entry("SGN", "SGN(x)", "The sign: -1, 0 or 1."),
    entry("INT", "INT(x)", "The whole number at or below x."),
    entry("FIX", "FIX(x)", "x without its fraction."),
    entry("ROUND", "ROUND(x)", "The nearest whole number."),
    entry("MOD", "MOD(x, y)", "The remainder of x / y, with the sign of x. Also written x MOD y."),
    entry("MIN", "MIN(x, y)", "The smaller number."),
    entry("MAX", "MAX(x, y)", "The larger number."),
    entry("SQRT", "SQRT(x)", "The square root."),
    entry("SQR", "SQR(x)", "The same as SQRT."),
    entry("CBRT", "CBRT(x)", "The cube root."),
    entry("CBR", "CBR(x)", "The same as CBRT."),
    entry("EXP", "EXP(x)", "e to the power x."),
    entry("LOG", "LOG(x)", "The natural logarithm."),
    entry("SIN", "SIN(degrees)", "The sine of an angle, or of the direction of a vector, segment or line."),
    entry("COS", "COS(degrees)", "The cosine of an angle, or of the direction of a vector, segment or line."),
    entry("TAN", "TAN(degrees)", "The tangent of an angle, or the slope of a vector, segment or line."),
    entry("ASIN", "ASIN(x)", "The angle in degrees whose sine is x."),
    entry("ACOS", "ACOS(x)", "The angle in degrees whose cosine is x."),
    entry("ATN", "ATN(x)", "The angle in degrees whose tangent is x, or of a vector, segment or line from the x axis."),
    entry("ATN2", "ATN2(y, x) or ATN2(from, to)", "The angle of (x, y), or between two vectors, segments, lines or planes."),
    entry("BEARING", "BEARING(direction)", "Degrees clockwise from north, which is the y axis."),
    entry("DMS", "DMS(degrees, minutes, seconds)", "An angle in decimal degrees."),
    entry("DIS", "DIS(a, b)", "The distance. From a line or a plane it is signed: positive on the left or the normal's side."),
    entry("AREA", "AREA(a, b, c)", "The area of a triangle, signed in 2D; also of a circle or a rectangle."),
    entry("VOLUME", "VOLUME(solid)", "The volume of a sphere or a box."),
    entry("LBSEC", "LBSEC(a, b)", "The perpendicular bisector of two points, or the bisector of two lines or planes."),
    entry("MROT", "MROT(degrees [, centre])", "The 2D transform that turns anticlockwise."),
    entry("XROT", "XROT(ax, ay, az [, centre])", "The 3D transform that turns about x, then y, then z."),
    entry("TROT", "TROT(degrees, axis)", "The 3D transform that turns about a line."),
    entry("PRROT", "PRROT(point, degrees, centre or axis)", "A point turned about a 2D point or a 3D line."),
    entry("REV", "REV(element)", "The element with its direction reversed, or the inverse of a transform."),
    entry("MOVE", "MOVE(vector)", "The transform that moves by a vector."),
    entry("SCALE", "SCALE(factor, centre)", "The transform that enlarges about a point."),
    entry("MIRROR", "MIRROR(line or plane)", "The transform that reflects."),
    entry("POINT", "POINT(x, y [, z])", "A point, also written (x, y) or (x, y, z)."),
    entry("POLAR", "POLAR(length, degrees)", "The 2D vector of this length and angle from the x axis."),
    entry("LINE", "LINE(point, direction)", "The line through a point along a vector."),
    entry("CIRCLE", "CIRCLE(centre, radius) or CIRCLE(a, b, c)", "A circle by its centre, or through three points."),
    entry("PLANE", "PLANE(a, b, c)", "The plane of three points, of a point and a normal, or of a line and a point."),
    entry("SPHERE", "SPHERE(centre, radius) or SPHERE(a, b, c, d)", "A sphere by its centre, or through four points."),
    entry("BOX", "BOX(a, b)", "The rectangle or box with two opposite corners."),
    entry("CENTRE", "CENTRE(element)", "The middle of an element, or the point of a line or plane nearest the origin."),
    entry("FOOT", "FOOT(point, line or plane)", "The foot of the perpendicular."),
    entry("ALONG", "ALONG(segment, fraction)", "The point a fraction of the way along."),
    entry("UNIT", "UNIT(direction)", "The unit vector along a vector, segment or line."),
    entry("NORMAL", "NORMAL(line or plane)", "The unit vector to the positive side."),
    entry("LEN", "LEN(string)", "The number of characters."),
    entry("MID$", "MID$(string, first, count)", "Some of the characters, counted from 1."),
    entry("STR$", "STR$(x)", "A number as a string."),
    entry("VAL", "VAL(string)", "The number that a string spells."),
    entry("TYPE$", "TYPE$(value)", "The name of a value's type."),
    entry("TAB", "PRINT TAB(column)", "Moves PRINT to a column, counted from 1."),
    entry("REF", "REF(\"sheet.name\")", "A parameter of the project, or a number, point or curve of another sheet."),
];
