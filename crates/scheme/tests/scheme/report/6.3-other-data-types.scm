;;; 6.3.1 Booleans
(is (#t #f #f #f) (map not '(#f #t 0 ())))
(is (#t #t #f #f) (map boolean? '(#f #t 0 ())))

;;; 6.3.2 Pairs and lists
(is (#t #t #f #f) (map pair? '((a . b) (a) () #(a))))
(is (x . y) (let ((p (cons 1 2))) (set-car! p 'x) (set-cdr! p 'y) p))
(is (2 (3) 3 1 4) (list (cadr '(1 2 3)) (cddr '(1 2 3)) (caddr '(1 2 3)) (caaaar '((((1))))) (cadddr '(1 2 3 4))))
(is (b (c)) (list (cadar '((a b))) (cdadr '(a (b c)))))
(is (#t #t #f #f) (map list? '(() (a b) (a . b) a)))
(is #f (let ((ring (list 1 2 3))) (set-cdr! (cddr ring) (cdr ring)) (list? ring)))
(is (0 3) (map length '(() (a (b c) d))))
(is (() (1 2 3) (1 . 2) a) (list (append) (append '(1) '() '(2 3)) (append '(1) 2) (append '() 'a)))
(is #t (let ((end (list 2))) (eq? end (cdr (append '(1) end)))))
(is (d (b c) a) (reverse '(a (b c) d)))
(is ((c) () c) (list (list-tail '(a b c) 2) (list-tail '(a) 1) (list-ref '(a b c) 2)))
(is ((b c) #f #f ((a) c) (1.5)) (list (memq 'b '(a b c)) (memq 'z '(a)) (memq (list 'a) '((a))) (member (list 'a) '(b (a) c)) (memv 1.5 '(1 1.5))))
(is ((b 2) #f (5 x) ("k" . v)) (list (assq 'b '((a 1) (b 2))) (assq 'c '((a 1))) (assv 5 '((5 x))) (assoc "k" '(("k" . v)))))

;;; 6.3.3 Symbols
(is (#t #f #f #f) (map symbol? '(nil "s" () #f)))
(is ("frame" "Two Words") (list (symbol->string 'frame) (symbol->string (string->symbol "Two Words"))))
(is #t (eq? 'frame (string->symbol "frame")))

;;; 6.3.4 Characters
(is (#t #t #f #t #t) (list (char<? #\a #\b) (char>? #\9 #\0) (char=? #\a #\A) (char<=? #\a #\a) (char>=? #\b #\a)))
(is (#t #t #f #t #t) (list (char-ci=? #\a #\A) (char-ci<? #\a #\B) (char-ci>? #\a #\B) (char-ci<=? #\A #\a) (char-ci>=? #\B #\a)))
(define (classes c) (map (lambda (is?) (is? c)) (list char-alphabetic? char-numeric? char-whitespace? char-upper-case? char-lower-case?)))
(is ((#t #f #f #f #t) (#t #f #f #t #f) (#f #t #f #f #f) (#f #f #t #f #f)) (map classes '(#\q #\Q #\7 #\newline)))
(is (97 #\a #\A #\a #\1) (list (char->integer #\a) (integer->char 97) (char-upcase #\a) (char-downcase #\A) (char-upcase #\1)))

;;; 6.3.5 Strings
(is ("xxx" "ab" "" 2 0) (list (make-string 3 #\x) (string #\a #\b) (string) (string-length (make-string 2)) (string-length "")))
(is (#\c "a-c" "zzz") (let ((s (string-copy "abc")) (t (make-string 3))) (string-set! s 1 #\-) (string-fill! t #\z) (list (string-ref s 2) s t)))
(is (#t #t #t #f #t #t) (list (string=? "a" "a") (string<? "ab" "abc") (string<? "Z" "a") (string>? "a" "b") (string<=? "" "") (string>=? "b" "ab")))
(is (#t #t #t #t #f) (list (string-ci=? "aB" "Ab") (string-ci<? "a" "Z") (string-ci>? "Z" "a") (string-ci<=? "A" "a") (string-ci>=? "a" "B")))
(is ("ell" "" "abcd" "") (list (substring "hello" 1 4) (substring "hello" 5 5) (string-append "a" "" "bcd") (string-append)))
(is ((#\h #\i) "hi") (list (string->list "hi") (list->string '(#\h #\i))))
(is "a" (let* ((s (string #\a)) (t (string-copy s))) (string-set! t 0 #\b) s))

;;; 6.3.6 Vectors
(is (#(a a) #(1 (2)) #() 3) (list (make-vector 2 'a) (vector 1 '(2)) (vector) (vector-length (make-vector 3))))
(is (b #(0 x) #(7 7)) (let ((v (vector 0 1)) (w (vector 1 2))) (vector-set! v 1 'x) (vector-fill! w 7) (list (vector-ref '#(a b) 1) v w)))
(is ((1 2) #(1 2)) (list (vector->list '#(1 2)) (list->vector '(1 2))))
