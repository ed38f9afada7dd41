<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE module SYSTEM "module.dtd">
<module name="overhaul" part="9001" version="1">
  <mapping_table>
    <ae entity="Procedure_sheet">
      <aimelt>action_method</aimelt>
      <aa attribute="title"><aimelt>action_method.name</aimelt></aa>
      <aa attribute="purpose"><aimelt>ACTION_METHOD.Purpose</aimelt></aa>
    </ae>
    <ae entity="Overhaul">
      <aimelt>executed_action</aimelt>
      <refpath>executed_action &lt;= action</refpath>
      <aa attribute="name">
        <aimelt>action.name</aimelt>
        <refpath>executed_action &lt;= \
          action -- which has the name
          action.name</refpath>
      </aa>
      <aa attribute="note"><aimelt>action.description</aimelt></aa>
      <aa attribute="sheet" assertion_to="Procedure_sheet">
        <aimelt>PATH</aimelt>
        <refpath>action.chosen_method -&gt; action_method</refpath>
      </aa>
    </ae>
    <ae entity="Field_overhaul">
      <aimelt>field_overhaul</aimelt>
      <refpath>field_overhaul &lt;= executed_action</refpath>
      <aa attribute="workshops" assertion_to="Workshop">
        <aimelt>PATH</aimelt>
        <refpath>field_overhaul.workshops[i] -&gt; workshop</refpath>
      </aa>
    </ae>
    <ae entity="Overhaul_report">
      <aimelt>action_status</aimelt>
      <aa attribute="of_overhaul" assertion_to="Overhaul">
        <aimelt>PATH</aimelt>
        <refpath>action_status.assigned_action -&gt; executed_action</refpath>
      </aa>
      <aa attribute="verdict"><aimelt>action_status.status</aimelt></aa>
      <!-- A misprint. -->
      <aa attribute="author"><aimelt>action_status.statos</aimelt></aa>
    </ae>
    <ae entity="Certification_assignment" original_module="certification">
      <aa attribute="items" assertion_to="Overhaul">
        <aimelt>PATH</aimelt>
        <refpath>applied_certification_assignment.items[i] -&gt; certification_item
          certification_item *&gt; overhaul_certification_item
          overhaul_certification_item = executed_action</refpath>
      </aa>
    </ae>
  </mapping_table>
  <mim><shortnames><shortname name="FLDOVR" entity="field_overhaul"/></shortnames></mim>
</module>
