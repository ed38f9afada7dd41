<module name="../../outside" part="1)} compile_error!{">
  <mapping_table>
    <ae entity="Model">
      <aimelt>impl</aimelt>
      <refpath>{impl.text = '")] compile_error!("out"); &#x202e;``` \'} {impl.match = .enum.}</refpath>
      <aa attribute="text"><aimelt>impl.text</aimelt></aa>
      <aa attribute="text"><aimelt>impl.text)] pub x: u8, #[a(&#13;compile_error!("out"); &eacute;</aimelt></aa>
      <aa attribute="x&#10;compile_error!(&#34;out&#34;);"><aimelt>impl.text</aimelt></aa>
    </ae>
    <ae entity="Ref">
      <aimelt>dyn</aimelt>
      <aa attribute="crate"><aimelt>impl.crate</aimelt></aa>
      <aa attribute="match"><aimelt>impl.crate</aimelt></aa>
    </ae>
    <ae entity="*/ &#10;compile_error!(&#34;out&#34;);"><aimelt>impl</aimelt></ae>
  </mapping_table>
  <shortname name="&#34;); compile_error!(" entity="impl"/>
</module>
