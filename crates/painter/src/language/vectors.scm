;; Vectors in space are lists of numbers.

;;; +pi+ -- The ratio of a circle's circumference to its diameter.
(define +pi+ 3.141592653589793)

;;; (x vector) -- The first coordinate.
(define (x vector) (car vector))
;;; (y vector) -- The second coordinate.
(define (y vector) (cadr vector))
;;; (z vector) -- The third coordinate.
(define (z vector) (caddr vector))

(define (%expected who what value)
  (error (string-append who ": expected " what ", but got") value))

(define (%pairwise who operation u v)
  (let next ((a u) (b v))
    (cond ((and (pair? a) (pair? b))
           (cons (operation (car a) (car b)) (next (cdr a) (cdr b))))
          ((and (null? a) (null? b)) '())
          (else (%expected who "two lists of the same length" (list u v))))))

(define (%accumulate who operation total vectors)
  (if (null? vectors)
      total
      (%accumulate who operation (%pairwise who operation total (car vectors)) (cdr vectors))))

;;; (add vector ...) -- The sum of vectors.
(define (add vector . more) (%accumulate "add" + vector more))

;;; (sub vector ...) -- The first vector less the others, or the opposite of a lone one.
(define (sub vector . more)
  (if (null? more) (scl -1 vector) (%accumulate "sub" - vector more)))

;;; (scl factor vector) -- A vector times a number, or times a list with a factor for each axis.
(define (scl factor vector)
  (cond ((not (list? vector)) (%expected "scl" "a factor and then a vector" vector))
        ((pair? factor) (%pairwise "scl" * factor vector))
        (else (map (lambda (coordinate) (* factor coordinate)) vector))))

;;; (dot u v) -- The scalar product.
(define (dot u v) (apply + (%pairwise "dot" * u v)))

;;; (cross u v) -- The vector product.
(define (cross u v)
  (define (minor i j) (- (* (i u) (j v)) (* (j u) (i v))))
  (list (minor y z) (minor z x) (minor x y)))

;;; (norm vector) -- The length of a vector.
(define (norm vector) (sqrt (dot vector vector)))

;;; (midpoint p q) -- The point halfway between two.
(define (midpoint p q) (scl 1/2 (%pairwise "midpoint" + p q)))

;;; (distance p q) -- The distance between two points.
(define (distance p q) (norm (%pairwise "distance" - p q)))

;;; (getf properties key) -- What follows a key in a property list, or () if it is not there.
(define (getf properties key)
  (cond ((not (and (pair? properties) (pair? (cdr properties)))) '())
        ((eq? (car properties) key) (cadr properties))
        (else (getf (cddr properties) key))))
