;;; Each file beside this one checks a part of R5RS, in plain R5RS, so any Scheme can run it after
;;; this one. A failed check prints a line.

(define checks 0)

(define (check same? expected form thunk)
  (set! checks (+ checks 1))
  (let ((actual (thunk)))
    (if (not (same? expected actual))
        (begin (write form) (display " gave ") (write actual)
               (display ", not ") (write expected) (newline)))))

(define-syntax is
  (syntax-rules ()
    ((_ expected form) (check equal? 'expected 'form (lambda () form)))))

(define-syntax near
  (syntax-rules ()
    ((_ expected form)
     (check (lambda (a b) (<= (magnitude (- a b)) (* 1e-12 (magnitude a))))
            expected 'form (lambda () form)))))

;; What a procedure notes, in order, through the procedure that it is given.
(define (notes f)
  (let ((noted '()))
    (f (lambda (note) (set! noted (cons note noted))))
    (reverse noted)))
