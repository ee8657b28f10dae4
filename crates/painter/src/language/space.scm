;; The settings of the 3D picture language, and the paper's Table 4.

;;; *camera* -- Where solids are seen from: a make-camera, or #f to fit the view to them.
(define *camera* #f)
;;; *lights* -- The list of lights. With none, solids are lit from the eye.
(define *lights* '())
;;; *painter-filled?* -- Whether solids are drawn with faces, or as wireframes.
(define *painter-filled?* #t)
;;; *resolution-scale* -- What a resolution is multiplied by to give the sides of a circle.
(define *resolution-scale* 1)

;;; attribute-001 -- A royal blue surface.
(define attribute-001 (make-simple-attribute #x4169E1))
;;; *attribute* -- A surface to start with: royal blue.
(define *attribute* attribute-001)

;; The paper's listings use these two, and leave their values to the reader.
;;; *size* -- A size for a fractal: 20 unless you define it.
(define *size* 20)
;;; *n* -- A depth for a fractal: 3 unless you define it.
(define *n* 3)

;;; (make-simple-light direction) -- A parallel light of half strength.
(define (make-simple-light direction)
  (make-parallel-light direction (make-intensity .5 .5 .5)))

;;; (show painter [frame]) -- Clears the picture and draws a painter, 2D or 3D.
(define (show painter . frame)
  (%check-procedure "show" "a painter" painter)
  (clear-picture)
  (painter (cond ((pair? frame) (car frame))
                 ((%solid? painter) (make-3d-frame '(0 0 0) '(1 0 0) '(0 1 0) '(0 0 1)))
                 (else (%frame '(0. . 0.) '(1. . 0.) '(0. . 1.)))))
  #t)

;;; (paint painter) -- The same as show, under the name that SICP's course gives it.
(define paint show)
;;; (reshow) -- The same as redraw.
(define reshow redraw)

;; Course programs begin by loading the picture language, which is here already.
(define %load load)
;;; (load file) -- Runs a file of the project's folder. "load.scm" sets *resolution-scale* to 10.
(define (load file)
  (if (member file '("load.scm" "./load.scm" "../load.scm"))
      (set! *resolution-scale* 10)
      (%load file)))

;; Models

(define %makers
  `((polyhedron ,painter:polyhedron) (cube ,painter:cube) (sphere ,painter:sphere)
    (cylinder ,painter:cylinder) (revolution ,painter:revolution) (extrude ,painter:extrude)
    (transform ,painter:transform) (translate ,painter:translate) (scale ,painter:scale)
    (rotate ,painter:rotate) (mirror ,painter:mirror) (union ,painter:union)
    (difference ,painter:difference) (intersection ,painter:intersection) (hull ,painter:hull)))

;; The subtypes that need an attribute.
(define %primitives '(polyhedron cube sphere cylinder revolution extrude))

;; All that is known of a model that a program has made as the paper does, by its polygons.
(define (%polygons->painter polygons)
  (let ((outlines (map (lambda (polygon) (getf polygon 'vertexes)) polygons))
        (count 0))
    (define (next-index vertex) (set! count (+ count 1)) (- count 1))
    (painter:polyhedron (getf (car polygons) 'attribute)
                        (apply append outlines)
                        (map (lambda (outline) (map next-index outline)) outlines))))

;; The painter of a model, in which (part n) stands for what `part` gives for n.
(define (%model->painter model part)
  (define (argument property)
    (cond ((not (pair? property)) property)
          ((eq? (car property) 'part) (part (getf property 'part)))
          ((null? (getf property 'subtype)) property)
          (else (rebuild property))))
  (define (rebuild model)
    (let ((maker (assq (getf model 'subtype) %makers))
          (attribute (getf model 'attribute))
          (properties (getf model 'properties))
          (polygons (getf model 'polygons)))
      (cond ((and maker (pair? properties) (not (null? attribute)))
             (apply (cadr maker) attribute properties))
            ((and maker (pair? properties) (not (memq (car maker) %primitives)))
             (apply (cadr maker) (map argument properties)))
            ((and (pair? polygons) (list? polygons)) (%polygons->painter polygons))
            (else (error "this is not a 3D model:" model)))))
  ;; The resolutions in a model have been scaled already.
  (let ((scale *resolution-scale*))
    (dynamic-wind (lambda () (set! *resolution-scale* 1))
                  (lambda () (rebuild model))
                  (lambda () (set! *resolution-scale* scale)))))

(define (%no-part number) (error "the model refers to a part that does not come before it:" number))

;;; (model->painter model) -- The 3D painter of what (painter 'model) gives.
(define (model->painter model) (%model->painter model %no-part))

(define (%rebuild procedure) (model->painter (procedure 'model)))

;;; (painter:import file) -- The 3D painter in a file that export wrote as an S-expression.
(define (painter:import file)
  (define (read-all port)
    (do ((model (read port) (read port))
         (models '() (cons model models)))
        ((eof-object? model) (reverse models))))
  (let* ((models (call-with-input-file file read-all))
         (painters (make-vector (length models) #f)))
    (define (part number)
      (or (and (integer? number) (exact? number) (<= 1 number (vector-length painters))
               (vector-ref painters (- number 1)))
          (%no-part number)))
    (if (null? models) (error "there is no model in" file))
    (do ((rest models (cdr rest))
         (count 0 (+ count 1)))
        ((null? rest) (part count))
      (vector-set! painters count (%model->painter (car rest) part)))))

;;; (import file) -- Shows the model in a file that export wrote as an S-expression.
(define (import file) (show (painter:import file)))
