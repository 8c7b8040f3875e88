(comment) @comment.inner
(comment)+ @comment.outer
