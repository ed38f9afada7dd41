<module name="workshop">
  <mapping_table>
    <ae entity="Workshop">
      <aimelt>workshop</aimelt>
      <refpath>workshop &lt;= group {group.description = 'a fitter''s place'}</refpath>
      <aa attribute="name"><aimelt>group.name</aimelt></aa>
    </ae>
  </mapping_table>
</module>
