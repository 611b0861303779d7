(** * Step 9. The normal distribution function *)

(* erf is odd. *)
Lemma erf_odd x : erf (- x) = - erf x.
Proof. apply (error_is_symmetric 0). Qed.

(* Replacing x by sqrt 2 * x turns the integrand of erf into the density. *)
Lemma phi_scaled x : phi (sqrt 2 * x) = front * bell 2 x / (2 * sqrt 2).
Proof.
  pose proof Rlt_sqrt2_0. pose proof (sqrt_lt_R0 PI PI_RGT_0). pose proof PI_RGT_0.
  unfold phi, front, bell. rewrite Rpow_mult_distr, pow2_sqrt, sqrt_mult, Ropp_mult_distr_l by lra. field. lra.
Qed.

(* So erf gives an antiderivative of every normal density. *)
Lemma density_integral mu sigma a x : 0 < sigma ->
  RInt (density mu sigma) a x = erf ((x - mu) / sigma / sqrt 2) / 2 - erf ((a - mu) / sigma / sqrt 2) / 2 :> R.
Proof.
  intros Hsigma. pose proof Rlt_sqrt2_0.
  apply is_RInt_unique, (is_RInt_derive (fun t => erf ((t - mu) / sigma / sqrt 2) / 2)); intros t _.
  - replace (density mu sigma t) with (phi (sqrt 2 * ((t - mu) / sigma / sqrt 2)) / sigma).
    + auto_derive; [eexists; apply erf_derivative |].
      rewrite (is_derive_unique _ _ _ (erf_derivative _)), phi_scaled. unfold Rminus, Rdiv. field. lra.
    + replace (sqrt 2 * ((t - mu) / sigma / sqrt 2)) with ((t - mu) / sigma) by (field; lra).
      unfold phi, density. rewrite Rinv_mult. unfold Rdiv. ring.
  - apply (ex_derive_continuous (density mu sigma)). unfold density. now auto_derive.
Qed.

(* As the lower limit falls, its erf tends to -1. *)
Lemma cdf_by_erf mu sigma x : 0 < sigma -> is_cdf mu sigma x ((erf ((x - mu) / sigma / sqrt 2) + 1) / 2).
Proof.
  intros Hsigma. apply is_lim_spec. intros [gap Hgap]. destruct (erf_near_1 gap Hgap) as [far Near].
  exists (mu - far * sqrt 2 * sigma). intros a Ha. rewrite density_integral by easy.
  assert (Far : far < - ((a - mu) / sigma / sqrt 2)).
  { unfold Rdiv. rewrite !Ropp_mult_distr_l. apply -> Rlt_div_r; [apply -> Rlt_div_r; lra | apply Rlt_sqrt2_0]. }
  apply Near in Far. rewrite erf_odd in Far. apply Rabs_def1; simpl; lra.
Qed.

(* Eq. 29. *)
Theorem erf_from_cdf : forall x, is_cdf 0 1 (sqrt 2 * x) ((erf x + 1) / 2).
Proof.
  intros x. replace x with ((sqrt 2 * x - 0) / 1 / sqrt 2) at 2 by (field; apply sqrt2_neq_0).
  apply cdf_by_erf, Rlt_0_1.
Qed.

(* Eq. 29 holds term by term too. *)
Lemma cdf_series_eq n x : cdf_series n (sqrt 2 * x) = (series n x + 1) / 2.
Proof.
  assert (Sum : sum_to n (fun i => (sqrt 2 * x) ^ (2 * i - 1) / odd_factorial i) = sqrt 2 * sum_to n (term 2 x)).
  { induction n; cbn [sum_to]; [ring |]. rewrite IHn, term_eq. replace (2 * S n - 1)%nat with (S (2 * n)) by lia.
    rewrite <- tech_pow_Rmult, pow_mult, Rpow_mult_distr, pow2_sqrt by lra. unfold weight. cbn [odd_factorial].
    pose proof (odd_factorial_pos n). pose proof (pos_INR n). field. lra. }
  unfold cdf_series. rewrite Sum, phi_scaled, series_eq, erf_eq. unfold rest. cbn [sum_to]. field. apply sqrt2_neq_0.
Qed.

(* Eq. 27; eq. 25 is the case mu = 0, sigma = 1. *)
Theorem cdf_converges : forall mu sigma x, 0 < sigma ->
  exists p : R, is_cdf mu sigma x p /\ is_lim_seq (fun n => cdf_series n ((x - mu) / sigma)) p.
Proof.
  intros mu sigma x Hsigma. eexists. split; [now apply cdf_by_erf |]. set (y := (x - mu) / sigma / sqrt 2).
  replace ((x - mu) / sigma) with (sqrt 2 * y) by (unfold y; pose proof Rlt_sqrt2_0; field; lra).
  apply (converges 2 y (front / 2)); [lra |]. intros n. rewrite cdf_series_eq, series_eq. field.
Qed.
