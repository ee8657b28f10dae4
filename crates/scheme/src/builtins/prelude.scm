;;; The built-in procedures that call other procedures. They are written in Scheme so that tail
;;; calls and continuations pass through them. None changes a list that it has begun to build,
;;; since a continuation may come back to it.

;;; Lists

(define (%list who items)
  (if (list? items) items (%expected who "a list" items)))

(define (%fold f result items)
  (if (null? items) result (%fold f (f (car items) result) (cdr items))))

(define (%map f items)
  (if (null? items)
      '()
      (let ((first (f (car items)))) (cons first (%map f (cdr items))))))

;; Folds over the lists of first items, second items and so on, until the shortest list ends.
(define (%fold-across who f result lists)
  (let next ((result result) (rests lists))
    (cond ((not (memq #f (%map pair? rests)))
           (next (f (%map car rests) result) (%map cdr rests)))
          ((memq '() rests) result)
          (else (%map (lambda (items) (%list who items)) lists)))))

(define (map f items . more)
  (if (null? more)
      (%map f (%list 'map items))
      (reverse (%fold-across 'map (lambda (row done) (cons (apply f row) done))
                             '() (cons items more)))))

(define (for-each f items . more)
  (if (null? more)
      (do ((rest (%list 'for-each items) (cdr rest))) ((null? rest)) (f (car rest)))
      (%fold-across 'for-each (lambda (row nothing) (apply f row) nothing)
                    (if #f #f) (cons items more))))

(define (filter keep? items)
  (reverse (%fold (lambda (item kept) (if (keep? item) (cons item kept) kept))
                  '() (%list 'filter items))))

(define (fold-left f initial items . more)
  (if (null? more)
      (%fold (lambda (item result) (f result item)) initial (%list 'fold-left items))
      (%fold-across 'fold-left (lambda (row result) (apply f result row))
                    initial (cons items more))))

(define (fold-right f initial items)
  (%fold f initial (reverse (%list 'fold-right items))))

(define (reduce f initial items)
  (if (null? (%list 'reduce items)) initial (%fold f (car items) (cdr items))))

(define (append-map f . lists) (apply append (apply map f lists)))

(define (iota count . options)
  (let ((start (if (pair? options) (car options) 0))
        (step (if (> (length options) 1) (cadr options) 1)))
    (if (not (and (integer? count) (>= count 0))) (%expected 'iota "a count" count))
    (do ((i (- count 1) (- i 1)) (items '() (cons (+ start (* i step)) items)))
        ((< i 0) items))))

(define (sort items before?)
  (define (merge a b)
    (cond ((null? a) b)
          ((null? b) a)
          ((before? (car b) (car a)) (cons (car b) (merge a (cdr b))))
          (else (cons (car a) (merge (cdr a) b)))))
  (let split ((items items) (count (length (%list 'sort items))))
    (if (< count 2)
        (list-head items count)
        (let ((half (quotient count 2)))
          (merge (split items half) (split (list-tail items half) (- count half)))))))

;;; Control

(define (call-with-values producer consumer) (apply consumer (%values->list (producer))))

;; The dynamic-winds that control is inside, innermost first, as (depth before . after).
(define %winders '())

(define (%depth winders) (if (null? winders) 0 (caar winders)))

(define (dynamic-wind before thunk after)
  (before)
  (set! %winders (cons (cons* (+ (%depth %winders) 1) before after) %winders))
  (let ((result (thunk)))
    (set! %winders (cdr %winders))
    (after)
    result))

(define (%wind-to target)
  (cond ((eq? %winders target))
        ((> (%depth %winders) (%depth target))
         (let ((after (cddar %winders)))
           (set! %winders (cdr %winders))
           (after)
           (%wind-to target)))
        (else (%wind-to (cdr target))
              ((cadar target))
              (set! %winders target))))

(define (call-with-current-continuation receiver)
  (%call/cc (lambda (resume)
              (let ((winders %winders))
                (define (continuation . results)
                  (%wind-to winders)
                  (resume (apply values results)))
                (receiver continuation)))))

(define call/cc call-with-current-continuation)

(define (force promise)
  (let ((thunk (%thunk promise)))
    (if thunk (%resolve! promise (thunk)))
    (%forced promise)))

(define (load name)
  (let ((forms (%open-source name)))
    (let next ((result (if #f #f)))
      (let ((thunk (%compile-next forms)))
        (if thunk (next (thunk)) result)))))

;;; Ports

(define (%call-with port close f)
  (let ((result (f port))) (close port) result))

(define (%with port thunk)
  (define (swap!) (set! port (%swap-port! port)))
  (dynamic-wind swap! thunk swap!))

(define (call-with-input-file name f) (%call-with (open-input-file name) close-input-port f))
(define (call-with-output-file name f) (%call-with (open-output-file name) close-output-port f))
(define (call-with-input-string string f) (f (open-input-string string)))

(define (call-with-output-string f)
  (let ((port (open-output-string))) (f port) (get-output-string port)))

(define (with-input-from-file name thunk)
  (call-with-input-file name (lambda (port) (%with port thunk))))

(define (with-output-to-file name thunk)
  (call-with-output-file name (lambda (port) (%with port thunk))))

(define (with-input-from-string string thunk) (%with (open-input-string string) thunk))

(define (with-output-to-string thunk)
  (call-with-output-string (lambda (port) (%with port thunk))))

;;; What SICP assumes

(define nil '())
(define true #t)
(define false #f)
(define inc 1+)
(define dec 1-)
(define -1+ 1-)
(define exact inexact->exact)
(define inexact exact->inexact)
(define (identity x) x)
(define (square x) (* x x))
(define (cube x) (* x x x))
(define user-initial-environment (interaction-environment))
(define system-global-environment (interaction-environment))

(define the-empty-stream '())
(define stream-null? null?)
(define (stream-pair? object) (and (pair? object) (promise? (cdr object))))

(define (stream-car stream)
  (if (pair? stream) (car stream) (%expected 'stream-car "a stream with an item" stream)))

(define (stream-cdr stream)
  (if (pair? stream) (force (cdr stream)) (%expected 'stream-cdr "a stream with an item" stream)))
