(** * Step 10. The tail

    What erf lacks of 1 and what 14 terms lack of erf have the same exponential factor, so it cancels. *)

Definition tail_ratio (x : R) : R := (x ^ 2 + 1) / (2 * x ^ 3 + 3 * x).

(* erf plus this bound falls as x grows, and stays above erf, which tends to 1. *)
Lemma tail_bound x : 0 < x -> 1 - erf x <= front * bell 2 x * tail_ratio x.
Proof.
  intros Hx. set (bound t := front * bell 2 t * tail_ratio t). fold (bound x).
  assert (Positive : forall t, 0 < t -> 0 < front * bell 2 t /\ 0 < 2 * t ^ 3 + 3 * t).
  { intros t Ht. pose proof front_pos. pose proof (bell_pos 2 t). pose proof (pow_lt t 3 Ht). split; nra. }
  apply Rnot_lt_le. intros Gap. destruct (erf_near_1 (1 - erf x - bound x)) as [far Near]; [lra |].
  pose proof (Rmax_l x far). pose proof (Rmax_r x far). set (y := Rmax x far + 1).
  assert (Hy : x < y /\ far < y) by (unfold y; lra). specialize (Near y (proj2 Hy)).
  assert (0 < bound y) by (destruct (Positive y); [lra |]; apply Rmult_lt_0_compat, Rdiv_lt_0_compat; nra).
  enough (- erf x - bound x < - erf y - bound y) by lra.
  apply (increasing (fun t => - erf t - bound t) (fun t => 3 * (front * bell 2 t) / (2 * t ^ 3 + 3 * t) ^ 2));
    [easy | |]; intros t Ht; destruct (Positive t ltac:(lra)) as [Hbell Hcubic].
  - unfold bound, tail_ratio, bell. auto_derive; [repeat split; [eexists; apply erf_derivative | lra] |].
    rewrite (is_derive_unique _ _ _ (erf_derivative _)). unfold bell, Rdiv. simpl. field. lra.
  - apply Rdiv_lt_0_compat, pow_lt; lra.
Qed.

(* At 2.5, terms 15 to 20 alone come to more than 8 times that bound. *)
Lemma error_dwarfs_tail : 8 * (1 - erf (5 / 2)) < error 14 (5 / 2).
Proof.
  assert (Terms : 8 * tail_ratio (5 / 2) < sum_to 20 (term 2 (5 / 2)) - sum_to 14 (term 2 (5 / 2))).
  { unfold tail_ratio, term. cbn [sum_to odd_factorial]. rewrite !INR_IZR_INZ. simpl. lra. }
  pose proof (tail_bound (5 / 2) ltac:(lra)). pose proof front_pos as Hfront.
  pose proof (Rmult_lt_0_compat _ _ Hfront (rest_pos 2 20 (5 / 2) ltac:(lra) ltac:(lra))).
  apply (Rmult_lt_compat_l _ _ _ (Rmult_lt_0_compat _ _ Hfront (bell_pos 2 (5 / 2)))) in Terms.
  rewrite error_eq, Rabs_pos_eq by lra. unfold rest in *. lra.
Qed.

(* The bound does not carry over to the left tail: there 14 terms err by more than 800%. *)
Theorem left_tail_fails : forall p, is_cdf 0 1 (- (5 / 2) * sqrt 2) p ->
  0 < p /\ 8 * p < Rabs (cdf_series 14 (- (5 / 2) * sqrt 2) - p).
Proof.
  intros p. rewrite (Rmult_comm _ (sqrt 2)). intros Hp%is_lim_unique.
  rewrite (is_lim_unique _ _ _ (erf_from_cdf _)) in Hp. injection Hp as <-.
  pose proof (erf_below_1 (5 / 2)). pose proof error_dwarfs_tail as Dwarfs.
  rewrite error_eq, Rabs_pos_eq in Dwarfs by lra.
  rewrite cdf_series_eq, series_eq, erf_odd, rest_odd, Rabs_pos_eq; lra.
Qed.

(* 20 terms alone do not do, but 1 may stand for erf beyond 2.5. *)
Theorem twenty_terms_need_the_switch :
  ~ within 20 (-4) 4 (33 / 10000) /\ forall x, 5 / 2 <= x -> Rabs (1 - erf x) <= 33 / 10000 * erf x.
Proof.
  split.
  - rewrite <- (Rdiv_1 (-4)), <- (Rdiv_1 4).
    apply (fails_by 24 20 (-4 # 1) (4 # 1) (33 # 10000)). vm_compute. reflexivity.
  - intros x Hx. pose proof (erf_below_1 x). pose proof (erf_pos (5 / 2) ltac:(lra)). pose proof error_dwarfs_tail.
    assert (erf (5 / 2) <= erf x) by (destruct Hx as [Hx | <-]; [now apply Rlt_le, erf_grows | lra]).
    pose proof (paper_claim (5 / 2) ltac:(lra)) as Claim. rewrite Rabs_pos_eq in *; lra.
Qed.
