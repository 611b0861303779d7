(** * The paper's case *)

(* 14 terms are within 0.33% on [-2.5, 2.5]. *)
Theorem paper_claim : within 14 (-5 / 2) (5 / 2) (33 / 10000).
Proof. apply (holds_by 18 14 (-5 # 2) (5 # 2) (33 # 10000)). vm_compute. reflexivity. Qed.

(* 13 terms are not. *)
Theorem thirteen_terms_fail : ~ within 13 (-5 / 2) (5 / 2) (33 / 10000).
Proof. apply (fails_by 18 13 (-5 # 2) (5 # 2) (33 # 10000)). vm_compute. reflexivity. Qed.
