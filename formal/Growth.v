(** * Step 4. More terms help *)

(* The size of what is left out depends on |x| alone. *)
Lemma scaled_abs n x : Rabs (front * rest 2 n x) = front * rest 2 n (Rabs x).
Proof. pose proof front_pos. rewrite Rabs_mult, rest_abs, Rabs_pos_eq; lra. Qed.

(* That size is the error. *)
Lemma error_eq n x : error n x = front * rest 2 n (Rabs x).
Proof. unfold error. rewrite <- scaled_abs, series_eq, <- Rabs_Ropp. f_equal. ring. Qed.

(* So what holds for the error at x holds at -x too. *)
Theorem error_is_symmetric : forall n x, error n (- x) = error n x /\ erf (- x) = - erf x.
Proof. intros n x. rewrite !error_eq, !erf_eq, Rabs_Ropp, rest_odd. split; ring. Qed.

(* Each further term lowers the error. *)
Theorem more_terms_help : forall n x, x <> 0 -> error (S n) x < error n x.
Proof.
  intros n x Hx. apply Rabs_pos_lt in Hx. rewrite !error_eq. apply Rmult_lt_compat_l; [apply front_pos |].
  enough (0 < bell 2 (Rabs x) * term 2 (Rabs x) (S n)) by (rewrite rest_next; lra).
  rewrite term_eq. pose proof (pos_INR n).
  apply Rmult_lt_0_compat, Rdiv_lt_0_compat; [apply bell_pos | apply Rmult_lt_0_compat, weight_pos |]; lra.
Qed.

(* So do any number of further terms, if x = 0 is allowed a tie. *)
Lemma error_falls n m x : (n <= m)%nat -> error m x <= error n x.
Proof.
  destruct (Req_dec x 0) as [-> | Hx]; [rewrite !error_eq, Rabs_R0, !rest_at_0; lra |].
  induction 1 as [| m]; [lra |]. pose proof (more_terms_help m x Hx). lra.
Qed.

(* With no terms, the error is the whole of erf. *)
Lemma error_of_none x : error 0 x = Rabs (erf x).
Proof. now rewrite error_eq, erf_eq, scaled_abs. Qed.

(* A bound that some terms meet is met by more. *)
Lemma within_more n m a b bound : (n <= m)%nat -> within n a b bound -> within m a b bound.
Proof. intros Hnm W x Hx. apply (Rle_trans _ _ _ (error_falls n m x Hnm)), W, Hx. Qed.

(** * Step 5. The worst x is the end of the range

    The relative error is a mean of [weight] over [0, x]. The weight grows, so
    the mean is below its last value, and taking in more of it raises the mean. *)

(* The mean of a growing weight is below its last value. *)
Lemma mean_below_last n x : 0 < x -> rest 2 (S n) x < weight 2 (S n) x * rest 2 0 x.
Proof.
  intros Hx. set (gap t := weight 2 (S n) x * rest 2 0 t - rest 2 (S n) t).
  enough (H : gap 0 < gap x) by (unfold gap in H; rewrite !rest_at_0 in H; lra).
  apply (increasing gap (fun t => bell 2 t * (weight 2 (S n) x - weight 2 (S n) t))); [easy | |]; intros t Ht.
  - unfold gap. differentiate. unfold weight at 2. simpl. field.
  - apply Rmult_lt_0_compat; [apply bell_pos |]. apply Rgt_minus, weight_grows; lra.
Qed.

(* So the share that is left out has a positive derivative. *)
Lemma share_grows n x y : (1 <= n)%nat -> 0 < x < y -> rest 2 n x / rest 2 0 x < rest 2 n y / rest 2 0 y.
Proof.
  intros Hn H. destruct n; [lia |].
  apply (increasing (fun t => rest 2 (S n) t / rest 2 0 t)
    (fun t => bell 2 t * (weight 2 (S n) t * rest 2 0 t - rest 2 (S n) t) / rest 2 0 t ^ 2)); [easy | |];
    intros t Ht; assert (0 < rest 2 0 t) by (apply rest_pos; lra).
  - differentiate; [lra |]. unfold weight at 2. simpl. field. lra.
  - apply Rdiv_lt_0_compat; [| nra]. apply Rmult_lt_0_compat; [apply bell_pos |]. apply Rgt_minus, mean_below_last. lra.
Qed.

(* That share is the relative error. *)
Theorem error_grows : forall n x y, (1 <= n)%nat -> 0 < x < y -> error n x / erf x < error n y / erf y.
Proof.
  assert (E : forall n x, 0 < x -> error n x / erf x = rest 2 n x / rest 2 0 x).
  { intros n x Hx. rewrite error_eq, erf_eq, Rabs_pos_eq by lra.
    pose proof front_pos. pose proof (rest_pos 2 0 x). field. lra. }
  intros n x y Hn H. rewrite !E by lra. now apply share_grows.
Qed.

(* A bound holds on a range exactly if it holds at the end farther from 0. *)
Lemma within_iff_at_end n a b bound far : (1 <= n)%nat -> a <= b -> far = a \/ far = b ->
  a ^ 2 <= far ^ 2 -> b ^ 2 <= far ^ 2 -> 0 < Rabs far ->
  within n a b bound <-> rest 2 n (Rabs far) <= bound * rest 2 0 (Rabs far).
Proof.
  intros Hn Hab Hend Ha Hb Hfar. pose proof front_pos. unfold within. split.
  - intros W. specialize (W far ltac:(lra)). rewrite error_eq, erf_eq, scaled_abs in W. nra.
  - intros Hbound x Hx. rewrite error_eq, erf_eq, scaled_abs.
    enough (rest 2 n (Rabs x) <= bound * rest 2 0 (Rabs x)) by nra.
    assert (Hnear : Rabs x <= Rabs far) by (apply Rsqr_le_abs_0; unfold Rsqr; destruct (Rle_dec 0 x); nra).
    destruct (Rabs_pos x) as [Hpos | <-]; [| rewrite !rest_at_0; lra]. destruct Hnear as [Hless | ->]; [| easy].
    apply Rle_div_l in Hbound; [| apply rest_pos; lra]. apply Rle_div_l; [apply rest_pos; lra |].
    pose proof (share_grows n _ _ Hn (conj Hpos Hless)). lra.
Qed.
