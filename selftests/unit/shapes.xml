<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: GPL-2.0 -->
<!-- A class with each shape of data, for forces.c. -->
<LFBLibrary xmlns="urn:ietf:params:xml:ns:forces:lfbmodel:1.1" provides="Shapes">
  <dataTypeDefs>
    <dataTypeDef>
      <name>Mixed</name>
      <struct>
        <component componentID="1"><name>a</name><typeRef>uint16</typeRef></component>
        <component componentID="3"><name>b</name><typeRef>string</typeRef></component>
        <component componentID="2"><name>c</name><typeRef>int16</typeRef></component>
      </struct>
    </dataTypeDef>
  </dataTypeDefs>
  <LFBClassDefs>
    <LFBClassDef LFBClassID="70000">
      <name>Shapes</name>
      <version>1.0</version>
      <components>
        <component componentID="1"><name>One</name><typeRef>Mixed</typeRef></component>
        <component componentID="2">
          <name>Table</name>
          <array><typeRef>Mixed</typeRef></array>
        </component>
        <component componentID="3">
          <name>Nest</name>
          <struct>
            <component componentID="1"><name>flag</name><typeRef>boolean</typeRef></component>
            <component componentID="2">
              <name>list</name>
              <array><typeRef>uchar</typeRef></array>
            </component>
            <component componentID="3"><name>mac</name><typeRef>byte[6]</typeRef></component>
          </struct>
        </component>
        <component componentID="4"><name>Big</name><typeRef>uint64</typeRef></component>
        <component componentID="5"><name>Low</name><typeRef>int64</typeRef></component>
      </components>
    </LFBClassDef>
  </LFBClassDefs>
</LFBLibrary>
