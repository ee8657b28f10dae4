;; The picture language of SICP, section 2.2.4, with JAKLD's additions.
;;
;; The book's exercises have the student choose how vectors, segments and frames are represented.
;; So these are made and taken apart only with the procedures that the user's program sees, and
;; are turned into plain pairs and lists on the way in.

(define-syntax %their
  (syntax-rules ()
    ((_ name argument ...) ((%users 'name) argument ...))))

(define (%check-pair who what value)
  (if (pair? value) value (%expected who what value)))

;;; (make-vect x y) -- A vector in the plane.
(define (make-vect x y) (cons x y))
;;; (xcor-vect vect) -- The x coordinate of a vector in the plane.
(define (xcor-vect vect) (car (%check-pair "xcor-vect" "a vector from make-vect" vect)))
;;; (ycor-vect vect) -- The y coordinate of a vector in the plane.
(define (ycor-vect vect)
  (let ((rest (cdr (%check-pair "ycor-vect" "a vector from make-vect" vect))))
    (if (pair? rest) (car rest) rest)))

(define (%point vect) (cons (%their xcor-vect vect) (%their ycor-vect vect)))
(define (%vect point) (%their make-vect (car point) (cdr point)))
(define (%both operation p q) (cons (operation (car p) (car q)) (operation (cdr p) (cdr q))))

;;; (add-vect u v) -- The sum of two vectors in the plane.
(define (add-vect u v) (%vect (%both + (%point u) (%point v))))
;;; (sub-vect u v) -- The difference of two vectors in the plane.
(define (sub-vect u v) (%vect (%both - (%point u) (%point v))))
;;; (scale-vect factor vect) -- A vector in the plane, times a number.
(define (scale-vect factor vect) (%vect (%both * (cons factor factor) (%point vect))))

;;; (make-segment start end) -- The segment between two vectors.
(define (make-segment start end) (cons start end))
;;; (start-segment segment) -- Where a segment starts.
(define (start-segment segment) (car (%check-pair "start-segment" "a segment" segment)))
;;; (end-segment segment) -- Where a segment ends.
(define (end-segment segment) (cdr (%check-pair "end-segment" "a segment" segment)))

;;; (make-frame origin edge1 edge2) -- A 2D frame: a corner, and the vectors along two edges.
(define (make-frame origin edge1 edge2) (list origin edge1 edge2))
;;; (origin-frame frame) -- The corner of a 2D frame.
(define (origin-frame frame) (car (%check-pair "origin-frame" "a frame from make-frame" frame)))
;;; (edge1-frame frame) -- The first edge of a 2D frame.
(define (edge1-frame frame) (cadr frame))
;;; (edge2-frame frame) -- The second edge of a 2D frame.
(define (edge2-frame frame) (caddr frame))

;; The "axes" of a frame are the plain list of its origin and its edges.
(define (%axes frame)
  (if (eq? frame frm1)
      %unit-axes
      (list (%point (%their origin-frame frame))
            (%point (%their edge1-frame frame))
            (%point (%their edge2-frame frame)))))

(define (%frame origin edge1 edge2)
  (%their make-frame (%vect origin) (%vect edge1) (%vect edge2)))

(define %unit-axes '((0 . 0) (1 . 0) (0 . 1)))

;;; frm1 -- The unit square as a frame, under JAKLD's name for it.
(define frm1 (list (cons 0. 0.) (cons 1. 0.) (cons 0. 1.)))

(define (%along axes step)
  (let ((u (cadr axes)) (v (caddr axes)))
    (cons (+ (* (car step) (car u)) (* (cdr step) (car v)))
          (+ (* (car step) (cdr u)) (* (cdr step) (cdr v))))))

(define (%locate axes point) (%both + (car axes) (%along axes point)))

;;; (frame-coord-map frame) -- The procedure that takes the unit square into a 2D frame.
(define (frame-coord-map frame)
  (let ((axes (%axes frame)))
    (lambda (vect) (%vect (%locate axes (%point vect))))))

;; Marks

;;; (start-picture) -- Begins a new picture.
(define (start-picture . size) (clear-picture))

;;; (draw-line start end) -- Draws a segment in the unit square.
(define (draw-line start end)
  (%stroke %unit-axes (list (list (%point start) (%point end)))))

(define (%polygon axes corners filled?)
  (cond (filled? (%fill axes corners))
        ((pair? corners) (%stroke axes (list (append corners (list (car corners))))))))

;;; (draw-polygon vertexes filled?) -- Draws a polygon in the unit square.
(define (draw-polygon vertexes filled?) (%polygon %unit-axes (map %point vertexes) filled?))

;; Primitive painters

(define (%flat subtype properties draw)
  (%painter (list 'type 'dim2 'subtype subtype 'properties properties)
            (lambda (frame) (draw (%axes frame)))))

(define (%check-list who what value)
  (if (list? value) value (%expected who what value)))

;;; (segments->painter segments) -- The painter that draws a list of segments.
(define (segments->painter segments)
  (define (ends segment)
    (list (%point (%their start-segment segment)) (%point (%their end-segment segment))))
  (let ((paths (map ends (%check-list "segments->painter" "a list of segments" segments))))
    (%flat 'segments (list segments) (lambda (axes) (%stroke axes paths)))))

;;; (vertexes->painter vertexes [filled?]) -- The painter that draws a polygon.
(define (vertexes->painter vertexes . option)
  (let ((corners (map %point (%check-list "vertexes->painter" "a list of vectors" vertexes)))
        (filled? (if (pair? option) (car option) *painter-filled?*)))
    (%flat 'vertexes (list vertexes filled?) (lambda (axes) (%polygon axes corners filled?)))))

(define %cells-in-a-unit 192)

;; The list of what `sample` gives at the middle of each cell along an edge.
(define (%sample-along edge sample)
  (let* ((reach (sqrt (+ (* (car edge) (car edge)) (* (cdr edge) (cdr edge)))))
         (cells (max 1 (ceiling (* %cells-in-a-unit (if (< reach 1) reach 1))))))
    (do ((cell (- cells 0.5) (- cell 1))
         (samples '() (cons (sample (/ cell cells)) samples)))
        ((< cell 0) samples))))

;;; (procedure->painter color-at) -- The painter that gives each point the colour (color-at vect).
(define (procedure->painter color-at . verbose?)
  (define (draw axes)
    (define (row y) (%sample-along (cadr axes) (lambda (x) (color-at (%their make-vect x y)))))
    (%tile axes (%sample-along (caddr axes) row)))
  (%flat 'procedure (list (%check-procedure "procedure->painter" "a procedure" color-at)) draw))

;;; wave -- A figure that waves, to try the picture language on.
(define wave
  (let ((paths '(((.3 . 0.) (.38 . .48) (.3 . .58) (.17 . .46) (0. . .62))
                 ((0. . .8) (.17 . .61) (.3 . .69) (.43 . .69) (.37 . .85) (.43 . 1.))
                 ((.59 . 1.) (.65 . .85) (.59 . .69) (.73 . .67) (1. . .38))
                 ((1. . .2) (.68 . .53) (.63 . .46) (.72 . 0.))
                 ((.58 . 0.) (.51 . .28) (.44 . 0.)))))
    (%flat 'wave '() (lambda (axes) (%stroke axes paths)))))

;; Painters from painters

(define (%check-procedure who what value)
  (if (procedure? value) value (%expected who what value)))

(define (%solid? painter) (and (painter? painter) (eq? (painter 'type) 'dim3)))

;; Draws each painter in its own part of the frame: a pane, given by its axes in the unit square.
(define (%arrange subtype painters panes)
  (define (draw axes)
    (for-each (lambda (painter pane)
                ;; A 3D painter knows nothing of the user's frames, and takes the axes.
                (painter ((if (%solid? painter) list %frame)
                          (%locate axes (car pane))
                          (%along axes (cadr pane))
                          (%along axes (caddr pane)))))
              painters panes))
  (for-each (lambda (painter) (%check-procedure (symbol->string subtype) "a painter" painter))
            painters)
  (%flat subtype painters draw))

;;; (transform-painter painter origin corner1 corner2) -- A painter, moved to three new corners.
(define (transform-painter painter origin corner1 corner2)
  (let ((origin (%point origin)))
    (define (edge corner) (%both - (%point corner) origin))
    (%arrange 'transform-painter (list painter) (list (list origin (edge corner1) (edge corner2))))))

;;; (beside left right) -- Two painters, side by side.
(define (beside left right)
  (%arrange 'beside (list left right) '(((0 . 0) (.5 . 0) (0 . 1)) ((.5 . 0) (.5 . 0) (0 . 1)))))

;;; (below lower upper) -- Two painters, the first under the second.
(define (below lower upper)
  (%arrange 'below (list lower upper) '(((0 . 0) (1 . 0) (0 . .5)) ((0 . .5) (1 . 0) (0 . .5)))))

;;; (superpose painter ...) -- Painters in one frame, the later over the earlier.
(define (superpose . painters)
  (%arrange 'superpose painters (map (lambda (painter) %unit-axes) painters)))

(define (%in-pane subtype painter pane) (%arrange subtype (list painter) (list pane)))

;;; (flip-vert painter) -- A painter, upside down.
(define (flip-vert painter) (%in-pane 'flip-vert painter '((0 . 1) (1 . 0) (0 . -1))))
;;; (flip-horiz painter) -- A painter, with left and right exchanged.
(define (flip-horiz painter) (%in-pane 'flip-horiz painter '((1 . 0) (-1 . 0) (0 . 1))))
;;; (rotate90 painter) -- A painter, turned a quarter turn anticlockwise.
(define (rotate90 painter) (%in-pane 'rotate90 painter '((1 . 0) (0 . 1) (-1 . 0))))
;;; (rotate180 painter) -- A painter, turned half a turn.
(define (rotate180 painter) (%in-pane 'rotate180 painter '((1 . 1) (-1 . 0) (0 . -1))))
;;; (rotate270 painter) -- A painter, turned a quarter turn clockwise.
(define (rotate270 painter) (%in-pane 'rotate270 painter '((0 . 1) (0 . -1) (1 . 0))))
;;; (shrink-to-upper-right painter) -- A painter, in the upper right quarter.
(define (shrink-to-upper-right painter)
  (%in-pane 'shrink-to-upper-right painter '((.5 . .5) (.5 . 0) (0 . .5))))
;;; (squash-inwards painter) -- A painter, pressed towards the rising diagonal.
(define (squash-inwards painter)
  (%in-pane 'squash-inwards painter '((0 . 0) (.65 . .35) (.35 . .65))))

;;; (split attach pair) -- A procedure like right-split, which is (split beside below).
(define (split attach pair)
  (lambda (painter n)
    (do ((level 0 (+ level 1))
         (rest painter (attach painter (pair rest rest))))
        ((>= level n) rest))))

;;; (right-split painter n) -- A painter that branches n times towards the right.
(define (right-split painter n) ((split beside below) painter n))
;;; (up-split painter n) -- A painter that branches n times upward.
(define (up-split painter n) ((split below beside) painter n))

(define (%quartet top-left top-right bottom-left bottom-right)
  (below (beside bottom-left bottom-right) (beside top-left top-right)))

;;; (corner-split painter n) -- A painter that branches n times upward and towards the right.
(define (corner-split painter n)
  (do ((level 0 (+ level 1))
       (up painter (below painter (beside up up)))
       (right painter (beside painter (below right right)))
       (corner painter (%quartet (beside up up) corner painter (below right right))))
      ((>= level n) corner)))

;;; (square-of-four tl tr bl br) -- The procedure that fills a square with four changes of a painter.
(define (square-of-four . changes)
  (if (not (= (length changes) 4)) (%expected "square-of-four" "four procedures" changes))
  (lambda (painter) (apply %quartet (map (lambda (change) (change painter)) changes))))

;;; (flipped-pairs painter) -- Two rows, each of a painter beside itself upside down.
(define (flipped-pairs painter)
  (let ((flipped (flip-vert painter))) (%quartet painter flipped painter flipped)))

;;; (square-limit painter n) -- Four corner-splits that meet in the middle, after Escher.
(define (square-limit painter n)
  (let ((corner (corner-split painter n)))
    (%quartet (flip-horiz corner) corner (rotate180 corner) (flip-vert corner))))
