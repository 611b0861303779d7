(** * The paper's case *)

(* 14 terms are within 0.33% on [-2.5, 2.5]. *)
Theorem paper_claim : within 14 (-5 / 2) (5 / 2) (33 / 10000).
Proof. apply (holds_by 18 14 (-5 # 2) (5 # 2) (33 # 10000)). vm_compute. reflexivity. Qed.

(* 13 terms are not. *)
Theorem thirteen_terms_fail : ~ within 13 (-5 / 2) (5 / 2) (33 / 10000).
Proof. apply (fails_by 18 13 (-5 # 2) (5 # 2) (33 # 10000)). vm_compute. reflexivity. Qed.

(* So 14 terms or more are enough, and fewer are not. *)
Theorem fourteen_or_more : forall n, within n (-5 / 2) (5 / 2) (33 / 10000) <-> (14 <= n)%nat.
Proof.
  intros n. split; [intros W | intros Hn; apply (within_more 14), paper_claim; easy].
  apply Nat.nlt_ge. intros Hn. apply thirteen_terms_fail, (within_more n), W. lia.
Qed.

(* The largest error of 14 terms lies between 0.32764% and 0.32765%. *)
Theorem largest_error :
  within 14 (-5 / 2) (5 / 2) (32765 / 10000000) /\ ~ within 14 (-5 / 2) (5 / 2) (32764 / 10000000).
Proof.
  split.
  - apply (holds_by 30 14 (-5 # 2) (5 # 2) (32765 # 10000000)). vm_compute. reflexivity.
  - apply (fails_by 30 14 (-5 # 2) (5 # 2) (32764 # 10000000)). vm_compute. reflexivity.
Qed.
