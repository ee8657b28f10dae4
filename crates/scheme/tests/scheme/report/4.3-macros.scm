;;; What a macro binds does not capture the user's names.
(define-syntax either
  (syntax-rules ()
    ((_) #f)
    ((_ a) a)
    ((_ a b ...) (let ((t a)) (if t t (either b ...))))))
(is 5 (let ((t 5)) (either #f t)))
;;; What it refers to is not captured by the user's bindings.
(is 7 (let ((if list) (let 1) (t 7)) (either #f #f t)))
(is outer (let ((x 'outer)) (let-syntax ((get (syntax-rules () ((_) x)))) (let ((x 'inner)) (get)))))
(is 1 (let ((x 1))
        (let-syntax ((outer (syntax-rules ()
                              ((_ y) (let-syntax ((inner (syntax-rules () ((_) (let ((x 2)) y)))))
                                       (inner))))))
          (outer x))))

;;; 4.3.1 Binding constructs for syntactic keywords
(is (1 2) (let ((f (lambda () 1)))
            (let-syntax ((f (syntax-rules () ((_) 2))) (g (syntax-rules () ((_) (f)))))
              (list (g) (f)))))
(is (2 2) (let ((f (lambda () 1)))
            (letrec-syntax ((f (syntax-rules () ((_) 2))) (g (syntax-rules () ((_) (f)))))
              (list (g) (f)))))
(is 3 (let ((either +)) (either 1 2)))

;;; 4.3.2 Pattern language
(define-syntax shape
  (syntax-rules (to)
    ((_ a to b) 'range)
    ((_ 1) 'one)
    ((_ "s") 'string)
    ((_ #\c) 'character)
    ((_ ()) 'empty)
    ((_ #(a b ...)) '(vector a (b ...)))
    ((_ (a . b)) '(pair a b))
    ((_ . rest) '(other . rest))))
(is (range one string character empty) (list (shape 1 to 2) (shape 1) (shape "s") (shape #\c) (shape ())))
(is (vector 1 (2 3)) (shape #(1 2 3)))
(is ((pair 1 (2 3)) (pair 1 2) (pair 1 ())) (list (shape (1 2 3)) (shape (1 . 2)) (shape (1))))
(is (other 1 to 2) (let ((to 0)) (shape 1 to 2)))
(is (other) (shape))

(define-syntax regroup
  (syntax-rules ()
    ((_ tag (key value ...) ...) '((key ...) ((tag value) ...) ... #(key ...)))))
(is ((a b c) ((t 1) (t 2)) () ((t 3)) #(a b c)) (regroup t (a 1 2) (b) (c 3)))
(define-syntax cross (syntax-rules () ((_ (a ...) (b ...)) '((a b ...) ...))))
(is ((x 1 2 3) (y 1 2 3)) (cross (x y) (1 2 3)))
(define-syntax flatten (syntax-rules () ((_ (x ...) ...) '(x ... ...))))
(is (1 2 3) (flatten (1 2) () (3)))
(define-syntax final (syntax-rules () ((_ _ ... x) 'x)))
(is c (final a b c))

;;; Each expansion makes fresh names.
(define-syntax gather
  (syntax-rules ()
    ((_ () (name value) ...) (let ((name value) ...) (list name ...)))
    ((_ (first rest ...) done ...) (gather (rest ...) done ... (t first)))))
(is (1 2 3) (gather (1 2 3)))

;;; Macros that define macros.
(define-syntax define-lister
  (syntax-rules ()
    ((_ name tag) (define-syntax name (syntax-rules () ((_ x (... ...)) (list 'tag x (... ...))))))))
(define-lister point p)
(is (p 1 2) (point 1 2))
(define-syntax sign (syntax-rules () ((_ n) (cond ((< n 0) 'minus) (else 'plus)))))
(is plus (let ((else #f)) (sign 1)))
(define-syntax kind (syntax-rules () ((_ x) (case x ((a) `(is ,x)) (else 'no)))))
(is (is a) (kind 'a))

;; Where a variable has the name, three dots are no ellipsis.
(is any (let ((... 2))
          (let-syntax ((count (syntax-rules () ((_ a ...) 'two) ((_ . rest) 'any))))
            (count 1 2 3))))
